/**
 * What optimal control needs beside the experiment file, which {@code ControlFile} reads: {@code ReadyTask} writes such a
 * file for a common transfer, and {@code StoredSearch} keeps a search between two runs.
 */
@NullMarked
package org.spinframe.formats.optimize;

import org.jspecify.annotations.NullMarked;

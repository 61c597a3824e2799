/**
 * {@code spinframe scan}: the final signal at every point of a grid. {@code ScanRunner} computes the grid in chunks, here or
 * on a {@link org.spinframe.operation.scan.Cluster}, which is sent a {@link org.spinframe.operation.scan.ScanRecipe}. With
 * {@code --out}, finished chunks go into a {@code ScanJournal}, from which a scan with the same {@code ScanFingerprint} resumes.
 * Start with {@link org.spinframe.operation.scan.ScanOperation}.
 */
@NullMarked
package org.spinframe.operation.scan;

import org.jspecify.annotations.NullMarked;

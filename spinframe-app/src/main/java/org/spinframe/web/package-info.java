/**
 * The local page's server. {@link org.spinframe.web.Server} routes what {@code Guard} lets through. An {@code OperationCall}
 * checks a request against the operation's own synopsis, and runs as a {@code BackgroundRun}, which the routes call a job. The
 * server reads no file that a request names: whatever an operation needs comes with the request.
 */
@NullMarked
package org.spinframe.web;

import org.jspecify.annotations.NullMarked;

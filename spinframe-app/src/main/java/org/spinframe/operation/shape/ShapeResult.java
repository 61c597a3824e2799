package org.spinframe.operation.shape;

import org.spinframe.formats.shape.ShapeFile;

/**
 * What {@code shape} computes.
 *
 * @param read the shape as its file has it
 * @param converted the shape after the changes that were asked for
 */
record ShapeResult(ShapeFile read, ShapeFile converted) {
    static ShapeResult compute(ShapeRequest request) {
        ShapeFile read = ShapeFile.read(request.source());
        ShapeFile mirrored = request.mirror() ? read.mirrored() : read;
        ShapeFile scaled = ShapeRequest.AMPLITUDE
                .blaming(() -> request.fullScaleHz().map(mirrored::withFullScaleHz))
                .orElse(mirrored);
        ShapeFile timed = ShapeRequest.DURATION
                .blaming(() -> request.durationS().map(scaled::withDurationS))
                .orElse(scaled);
        return new ShapeResult(read, request.points().map(timed::resampled).orElse(timed));
    }
}

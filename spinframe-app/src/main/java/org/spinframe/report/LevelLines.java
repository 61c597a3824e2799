package org.spinframe.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spinframe.Text;

/** The level lines of values on a grid, by marching squares. */
final class LevelLines {
    /** The highest level as a share of the largest value, and the factor from one level to the next. */
    private static final double TOP = 0.9;

    private static final double FACTOR = 1.5;
    private static final int LEVELS = 8;

    /** Levels are left out from below once the lines would have more pieces than this. */
    private static final int MAX_SEGMENTS = 30_000;

    /** A piece of a level line within one cell. */
    private record Segment(int sign, double x0, double y0, double x1, double y1) {}

    private final double[] xs;
    private final double[] ys;
    private final double[] values;
    private final List<Segment> segments = new ArrayList<>();
    private int levels;

    /** Takes the values row by row, with x fastest. */
    LevelLines(double[] xs, double[] ys, double[] values) {
        this.xs = xs;
        this.ys = ys;
        this.values = values;
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        for (; levels < LEVELS && largest > 0; levels++) {
            List<Segment> found = new ArrayList<>();
            for (int cell = 0; cell < values.length - xs.length; cell++) {
                for (int sign = -1; sign <= 1 && cell % xs.length < xs.length - 1; sign += 2) {
                    addCrossings(cell, sign, largest * TOP / Math.pow(FACTOR, levels), found);
                }
            }
            if (levels > 0 && segments.size() + found.size() > MAX_SEGMENTS) {
                break;
            }
            segments.addAll(found);
        }
    }

    /** Joins, in pairs, the points at which a cell's four edges cross a level. */
    private void addCrossings(int cell, int sign, double level, List<Segment> found) {
        int[] corners = {cell, cell + 1, cell + 1 + xs.length, cell + xs.length};
        double[] points = new double[8];
        int count = 0;
        for (int edge = 0; edge < corners.length; edge++) {
            int from = corners[edge];
            int to = corners[(edge + 1) % corners.length];
            double before = sign * values[from] - level;
            double after = sign * values[to] - level;
            if ((before < 0) != (after < 0)) {
                double share = before / (before - after);
                points[count++] = xs[from % xs.length] + share * (xs[to % xs.length] - xs[from % xs.length]);
                points[count++] = ys[from / xs.length] + share * (ys[to / xs.length] - ys[from / xs.length]);
            }
        }
        for (int i = 0; i < count; i += 4) {
            found.add(new Segment(sign, points[i], points[i + 1], points[i + 2], points[i + 3]));
        }
    }

    /** The x and the y of the lines of one sign, with a y of NaN where the pen lifts. */
    double[][] path(int sign) {
        List<Segment> own =
                segments.stream().filter(segment -> segment.sign == sign).toList();
        return new double[][] {
            own.stream()
                    .flatMapToDouble(each -> DoubleStream.of(each.x0, each.x1, each.x1))
                    .toArray(),
            own.stream()
                    .flatMapToDouble(each -> DoubleStream.of(each.y0, each.y1, Double.NaN))
                    .toArray()
        };
    }

    /** The levels in words. */
    String describe() {
        return levels == 0
                ? "The spectrum is zero."
                : "Levels from " + Text.number(100 * TOP) + " % of the largest value down to "
                        + Text.number(100 * TOP / Math.pow(FACTOR, levels - 1), 2) + " %, a factor of " + FACTOR
                        + " apart.";
    }
}

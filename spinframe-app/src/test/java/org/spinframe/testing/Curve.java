package org.spinframe.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Where a curve's lines lie, and how wide they are. Lines point upwards: one of the wrong sign is not found. */
public record Curve(List<Double> x, List<Double> y) {
    public static Curve of(JsonNode x, JsonNode y) {
        return of(Command.numbers(x), Command.numbers(y));
    }

    public static Curve of(double[] x, double[] y) {
        assertThat(y).hasSameSizeAs(x);
        return new Curve(
                Arrays.stream(x).boxed().toList(), Arrays.stream(y).boxed().toList());
    }

    public Curve between(double from, double to) {
        int first = (int) x.stream().filter(each -> each < from).count();
        int end = (int) x.stream().filter(each -> each <= to).count();
        return new Curve(x.subList(first, end), y.subList(first, end));
    }

    public double height() {
        return Collections.max(y);
    }

    public double peak() {
        return x.get(y.indexOf(height()));
    }

    public double area() {
        return y.stream().mapToDouble(Double::doubleValue).sum() * (x.get(1) - x.get(0));
    }

    /** Between the outermost crossings of half the height. */
    public double width() {
        double half = height() / 2;
        int[] above = IntStream.range(0, y.size()).filter(i -> y.get(i) > half).toArray();
        return crossing(above[above.length - 1], half) - crossing(above[0] - 1, half);
    }

    private double crossing(int before, double level) {
        return x.get(before)
                + (x.get(before + 1) - x.get(before)) * (level - y.get(before)) / (y.get(before + 1) - y.get(before));
    }
}

package org.spinframe.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinframe.powder.Powder;

/**
 * The exact transfer of a shape against the shift difference.
 *
 * @param differencesHz rising; they include every target line and band edge
 * @param transfers the powder's transfer at each
 * @param powder the powder that was averaged
 * @param estimatedError the largest estimated error from time steps
 * @param powderError the largest estimated distance from a converged powder
 */
public record TransferProfile(
        List<Double> differencesHz, List<Double> transfers, Powder powder, double estimatedError, double powderError) {
    public TransferProfile {
        differencesHz = List.copyOf(differencesHz);
        transfers = List.copyOf(transfers);
    }

    private DoubleStream inside(List<Band> bands) {
        return IntStream.range(0, transfers.size())
                .filter(i -> bands.stream().anyMatch(band -> band.contains(differencesHz.get(i))))
                .mapToDouble(transfers::get);
    }

    /** The lowest transfer within some bands; NaN if none of the differences is in one. */
    public double worst(List<Band> bands) {
        return inside(bands).min().orElse(Double.NaN);
    }

    /**
     * The mean transfer within some bands, whatever their weights; NaN if none of the differences is in one. A band's is its
     * integral over its width. Bands that touch count as one, and separate bands and lines count alike.
     */
    public double mean(List<Band> bands) {
        List<Band> stretches = new ArrayList<>();
        for (Band band :
                bands.stream().sorted(Comparator.comparingDouble(Band::fromHz)).toList()) {
            int last = stretches.size() - 1;
            if (last >= 0 && band.fromHz() <= stretches.get(last).toHz()) {
                Band before = stretches.get(last);
                stretches.set(last, Band.of(before.fromHz(), Math.max(before.toHz(), band.toHz())));
            } else {
                stretches.add(band);
            }
        }
        return stretches.stream()
                .mapToDouble(this::trapezoidMean)
                .filter(mean -> !Double.isNaN(mean))
                .average()
                .orElse(Double.NaN);
    }

    private double trapezoidMean(Band band) {
        double area = 0;
        double width = 0;
        for (int i = 1; i < transfers.size(); i++) {
            if (band.contains(differencesHz.get(i - 1)) && band.contains(differencesHz.get(i))) {
                double step = differencesHz.get(i) - differencesHz.get(i - 1);
                area += step * (transfers.get(i - 1) + transfers.get(i)) / 2;
                width += step;
            }
        }
        return width > 0 ? area / width : worst(List.of(band));
    }

    /** The largest size of a transfer within some bands; NaN if none of the differences is in one. */
    public double largest(List<Band> bands) {
        return inside(bands).map(Math::abs).max().orElse(Double.NaN);
    }

    public double peak() {
        return Collections.max(transfers);
    }

    /** Where the transfer is highest. */
    public double peakHz() {
        return differencesHz.get(transfers.indexOf(peak()));
    }
}

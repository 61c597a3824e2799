package org.spinframe.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;

/** Powders made otherwise than Spinframe's spiral, as other programs' files list them. */
public final class OtherPowders {
    private OtherPowders() {}

    /** Gauss–Legendre in cos β times even steps in α. It shares no orientation with a spiral, and converges fast. */
    public static Powder gaussProduct(int betas, int alphas) {
        List<Crystallite> crystallites = new ArrayList<>();
        for (int i = 0; i < betas; i++) {
            double x = Math.cos(Math.PI * (i + 0.75) / (betas + 0.5));
            double slope = 1;
            for (int newton = 0; newton < 6; newton++) {
                double before = 1;
                double legendre = x;
                for (int n = 2; n <= betas; n++) {
                    double next = ((2 * n - 1) * x * legendre - (n - 1) * before) / n;
                    before = legendre;
                    legendre = next;
                }
                slope = betas * (x * legendre - before) / (x * x - 1);
                x -= legendre / slope;
            }
            for (int j = 0; j < alphas; j++) {
                crystallites.add(new Crystallite(
                        new EulerAngles(
                                360 * (j + 0.3) / alphas, Math.toDegrees(Math.acos(x)), 137.5 * (i * alphas + j)),
                        1 / ((1 - x * x) * slope * slope)));
            }
        }
        return Powder.of(crystallites);
    }

    /** The lattice of Zaremba, Conroy and Wolfsberg, for two Fibonacci numbers, with γ = 0. */
    public static Powder zcw(int size, int generator) {
        return Powder.of(IntStream.range(1, size)
                .mapToObj(j -> {
                    double beta = 180.0 * (j * generator % size) / size;
                    return new Crystallite(new EulerAngles(360.0 * j / size, beta, 0), Math.sin(Math.toRadians(beta)));
                })
                .toList());
    }

    /** The part of a spiral whose α and β pass a test, with γ = 0. */
    public static Powder partOfSpiral(int size, Predicate<EulerAngles> kept) {
        return Powder.of(IntStream.range(0, size)
                .mapToObj(index -> Powder.spiral(size).orientation(index).orientation())
                .filter(kept)
                .map(angles -> Crystallite.at(angles.alphaDeg(), angles.betaDeg(), 0))
                .toList());
    }
}

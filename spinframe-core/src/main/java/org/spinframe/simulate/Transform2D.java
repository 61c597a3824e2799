package org.spinframe.simulate;

import java.util.List;
import java.util.Objects;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.numeric.Complex;

/** The Fourier transform of one pathway along both times, with broadening, zero filling and a shear between the two. */
final class Transform2D {
    private static final int MAX_VALUES = 1 << 22;

    private final IndirectTime time;
    private final Processing2D processing;
    private final double shear;
    private final int points;
    private final double dwellS;
    private final int height;
    private final int width;

    Transform2D(IndirectTime time, Processing2D processing, double shear) {
        this.time = time;
        this.processing = processing;
        this.shear = shear;
        Experiment first = time.experiment(0, 0);
        points = first.points();
        dwellS = Spectrum.dwellS(first);
        height = filled(time.rows());
        width = filled(points);
        if ((long) height * width > MAX_VALUES) {
            throw new InvalidInputException(
                    "the spectrum would have " + height + " × " + width + " points, and may have " + MAX_VALUES,
                    "Fill with fewer zeros, or take fewer points");
        }
        Double top = processing.echoTopS;
        if (top != null && top > (points - 1) * dwellS) {
            throw new InvalidInputException(
                    "the echo's top, at " + Text.duration(top) + ", comes after the last sample",
                    "Count its time from the start of the acquisition, and acquire the whole echo");
        }
    }

    private int filled(int length) {
        return 2 * Integer.highestOneBit(processing.zeroFilling * length - 1);
    }

    int height() {
        return height;
    }

    int width() {
        return width;
    }

    /**
     * The real and the imaginary parts, with the direct axis fastest. Their integral is the signal at both times' origin.
     *
     * @param rows the samples of each row, of which a line at (F₁, F₂) goes as exp(2πi (sense F₁t₁ + F₂t₂))
     */
    double[][] of(List<List<Complex>> rows, int sense) {
        double[][][] columns = new double[width][2][height];
        for (int row = 0; row < rows.size(); row++) {
            double t1 = time.firstS() + row * time.dwellS();
            // The first row stands for the time from 0 to half a dwell past it, and no more than a whole dwell.
            double weight = (row == 0 ? Math.min(2, 1 + 2 * Math.abs(t1) / time.dwellS()) : 2)
                    * time.dwellS()
                    * Math.exp(-Math.PI * processing.indirectBroadeningHz * Math.abs(t1))
                    * (row % 2 == 0 ? 1 : -1);
            double origin = Objects.requireNonNullElse(processing.echoTopS, 0.0);
            double top = origin - sense * shear * t1;
            double[][] line = direct(rows.get(row), top);
            for (int column = 0; column < width; column++) {
                double f2 = (column - width / 2.0) / (width * dwellS);
                Complex value = new Complex(line[0][column], line[1][column])
                        .times(Complex.phasor(2 * Math.PI * f2 * top).times(weight));
                columns[column][0][row] = value.re();
                columns[column][1][row] = value.im();
            }
        }
        double[][] spectrum = new double[2][height * width];
        for (double[][] column : columns) {
            FastFourierTransformer.transformInPlace(
                    column, DftNormalization.STANDARD, sense > 0 ? TransformType.FORWARD : TransformType.INVERSE);
        }
        for (int row = 0; row < height; row++) {
            double f1 = (row - height / 2.0) / (height * time.dwellS());
            Complex late =
                    Complex.phasor(-2 * Math.PI * sense * f1 * time.firstS()).times(sense > 0 ? 1 : height);
            for (int column = 0; column < width; column++) {
                Complex value = new Complex(columns[column][0][row], columns[column][1][row]).times(late);
                spectrum[0][row * width + column] = value.re();
                spectrum[1][row * width + column] = value.im();
            }
        }
        return spectrum;
    }

    private double[][] direct(List<Complex> samples, double topS) {
        boolean wholeEcho = processing.echoTopS != null;
        double[][] data = new double[2][width];
        for (int i = 0; i < points; i++) {
            // A decay counts twice, for its missing half, save its first point. The alternating sign centres the axis.
            double weight = (i == 0 || wholeEcho ? 1 : 2)
                    * dwellS
                    * Math.exp(-Math.PI * processing.directBroadeningHz * Math.abs(i * dwellS - (wholeEcho ? topS : 0)))
                    * (i % 2 == 0 ? 1 : -1);
            data[0][i] = weight * samples.get(i).re();
            data[1][i] = weight * samples.get(i).im();
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        return data;
    }

    /**
     * The phase of a pathway's spectrum: that of its integral. Where that says little, because lines cancel or the first
     * row comes late, it is the phase of the strongest lines, with the highest positive.
     */
    double phase(double[][] spectrum, List<List<Complex>> rows) {
        Complex sum = Complex.ZERO;
        Complex squares = Complex.ZERO;
        Complex highest = Complex.ZERO;
        for (int i = 0; i < spectrum[0].length; i++) {
            Complex value = new Complex(spectrum[0][i], spectrum[1][i]);
            sum = sum.plus(value);
            squares = squares.plus(value.times(value).times(value.absSquared() * value.absSquared()));
            highest = value.absSquared() > highest.absSquared() ? value : highest;
        }
        double largest = rows.stream()
                .flatMap(List::stream)
                .mapToDouble(Complex::abs)
                .max()
                .orElseThrow();
        if (time.firstS() == 0 && sum.abs() / (height * time.dwellS() * width * dwellS) > 0.1 * largest) {
            return sum.argument();
        }
        double half = squares.argument() / 2;
        return Math.cos(highest.argument() - half) >= 0 ? half : half + Math.PI;
    }
}

package org.spinframe.numeric.internal;

/**
 * The discrete Fourier transform Σ x_k e^(−2πimk/M) of many series at once, for any length M, by Cooley and Tukey's mixed
 * radices. A row holds one sample of every series, so the loops vectorise however short a series is. For one thread.
 */
public final class RowTransform {
    /** By sample, and then by series. The transform replaces them with other arrays. */
    public double[][] re;

    public double[][] im;
    private double[][] spareRe;
    private double[][] spareIm;
    private final double[] cosines;
    private final double[] sines;

    public RowTransform(int length, int series) {
        re = new double[length][series];
        im = new double[length][series];
        spareRe = new double[length][series];
        spareIm = new double[length][series];
        cosines = new double[length];
        sines = new double[length];
        for (int k = 0; k < length; k++) {
            cosines[k] = Math.cos(2 * Math.PI * k / length);
            sines[k] = -Math.sin(2 * Math.PI * k / length);
        }
    }

    /** The complex products that each sample of a series costs: the sum of the length's prime factors. */
    public static int products(int length) {
        return length == 1 ? 0 : radix(length) + products(length / radix(length));
    }

    private static int radix(int length) {
        int factor = 2;
        while (length % factor != 0) {
            factor++;
        }
        return factor;
    }

    /** Transforms the first so many series, in Stockham's order, which needs no sorting. */
    public void transform(int series) {
        int length = re.length;
        // With `done` frequencies for each of `rest` interleaved series, the row of frequency m of series s is m · rest
        // + s.
        for (int done = 1; done < length; done *= radix(length / done)) {
            int radix = radix(length / done);
            int rest = length / done / radix;
            for (int row = 0; row < length; row++) {
                int frequency = row / rest;
                int from = frequency % done * radix * rest + row % rest;
                System.arraycopy(re[from], 0, spareRe[row], 0, series);
                System.arraycopy(im[from], 0, spareIm[row], 0, series);
                for (int part = 1; part < radix; part++) {
                    int turn = (int) ((long) frequency * part * rest % length);
                    Loops.addMultiple(
                            spareRe[row],
                            spareIm[row],
                            cosines[turn],
                            sines[turn],
                            re[from + part * rest],
                            im[from + part * rest],
                            series);
                }
            }
            double[][] formerRe = re;
            double[][] formerIm = im;
            re = spareRe;
            im = spareIm;
            spareRe = formerRe;
            spareIm = formerIm;
        }
    }
}

package org.spinframe.optimize.grape;

import java.util.Arrays;

/**
 * The inner loops over lanes, in single precision. Each has one index over separate arrays, which Java 17's compiler needs
 * to use vector instructions. None adds up across lanes in an order that the compiler chooses, so all machines agree.
 */
final class LaneLoops {
    /**
     * The index of the first lane: with its header, an array has a 64-byte boundary there. The compiler runs at least one
     * pass of a loop unvectorised, so loops begin with the idle element before it.
     */
    static final int FIRST = 12;

    private static final int FROM = FIRST - 1;

    private LaneLoops() {}

    /** Multiplies x + iy by c − is. */
    static void turn(float[] x, float[] y, float[] c, float[] s, int end) {
        for (int i = FROM; i < end; i++) {
            float a = x[i];
            float b = y[i];
            float cos = c[i];
            float sin = s[i];
            x[i] = cos * a + sin * b;
            y[i] = cos * b - sin * a;
        }
    }

    /** Applies c − i(pσx + qσy) to the amplitudes a and b of an upper and a lower level. */
    static void rotate(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] c, float[] p, float[] q, int end) {
        for (int i = FROM; i < end; i++) {
            float ar = aRe[i];
            float ai = aIm[i];
            float br = bRe[i];
            float bi = bIm[i];
            float cos = c[i];
            float x = p[i];
            float y = q[i];
            aRe[i] = cos * ar - y * br + x * bi;
            aIm[i] = cos * ai - y * bi - x * br;
            bRe[i] = cos * br + y * ar + x * ai;
            bIm[i] = cos * bi + y * ai - x * ar;
        }
    }

    /** The rotation vector v = g · (x + iy), and its length squared. */
    static void rotationVector(
            float[] gRe, float[] gIm, float x, float y, float[] vx, float[] vy, float[] square, int end) {
        for (int i = FROM; i < end; i++) {
            float a = gRe[i] * x - gIm[i] * y;
            float b = gRe[i] * y + gIm[i] * x;
            vx[i] = a;
            vy[i] = b;
            square[i] = a * a + b * b;
        }
    }

    /** Turns such a vector, at most a radian long, and its square into the p, q and c of {@link #rotate}, or of its inverse. */
    static void toRotation(float[] vx, float[] vy, float[] square, boolean inverse, int end) {
        float half = inverse ? -0.5f : 0.5f;
        float first = half / -24;
        float second = half / 1920;
        float third = half / -322560;
        for (int i = FROM; i < end; i++) {
            float t = square[i];
            float sinc = half + t * (first + t * (second + t * third));
            square[i] = 1 + t * (-0.125f + t * (1f / 384 + t * (-1f / 46080)));
            vx[i] *= sinc;
            vy[i] *= sinc;
        }
    }

    /** Adds Im(χ†σx ψ) and Im(χ†σy ψ), for the levels a and b of a state ψ, and u and v of its adjoint χ. */
    static void addTorque(
            float[] aRe,
            float[] aIm,
            float[] bRe,
            float[] bIm,
            float[] uRe,
            float[] uIm,
            float[] vRe,
            float[] vIm,
            float[] x,
            float[] y,
            int end) {
        for (int i = FROM; i < end; i++) {
            float ar = aRe[i];
            float ai = aIm[i];
            float br = bRe[i];
            float bi = bIm[i];
            float ur = uRe[i];
            float ui = uIm[i];
            float vr = vRe[i];
            float vi = vIm[i];
            x[i] += (ur * bi - ui * br) + (vr * ai - vi * ar);
            y[i] += (vr * ar + vi * ai) - (ur * br + ui * bi);
        }
    }

    /** Adds Im(χ†σz ψ) likewise. */
    static void addTorque(
            float[] aRe,
            float[] aIm,
            float[] bRe,
            float[] bIm,
            float[] uRe,
            float[] uIm,
            float[] vRe,
            float[] vIm,
            float[] z,
            int end) {
        for (int i = FROM; i < end; i++) {
            z[i] += (uRe[i] * aIm[i] - uIm[i] * aRe[i]) - (vRe[i] * bIm[i] - vIm[i] * bRe[i]);
        }
    }

    /**
     * Turns the torque T after the rotation v into the gradient with respect to v, by the transpose of the
     * exponential's Jacobian: T − (1 − cos θ)/θ² v × T + (θ − sin θ)/θ³ v × (v × T). Its z component is cleared.
     */
    static void toGradient(float[] vx, float[] vy, float[] square, float[] tx, float[] ty, float[] tz, int end) {
        toCrossTerm(vx, vy, square, tx, ty, tz, end);
        addCrossTerm(vx, vy, tx, ty, tz, end);
    }

    private static void toCrossTerm(
            float[] vx, float[] vy, float[] square, float[] tx, float[] ty, float[] tz, int end) {
        for (int i = FROM; i < end; i++) {
            float t = square[i];
            tz[i] = (1f / 6 + t * (-1f / 120 + t * (1f / 5040))) * (vx[i] * ty[i] - vy[i] * tx[i])
                    - (0.5f + t * (-1f / 24 + t * (1f / 720))) * tz[i];
        }
    }

    private static void addCrossTerm(float[] vx, float[] vy, float[] tx, float[] ty, float[] cross, int end) {
        for (int i = FROM; i < end; i++) {
            float c = cross[i];
            tx[i] += vy[i] * c;
            ty[i] -= vx[i] * c;
            cross[i] = 0;
        }
    }

    /** The sum of the lanes, which come in eights. It clears them. */
    static float drain(float[] x, int end) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int i = FIRST; i < end; i += 8) {
            a += x[i] + x[i + 4];
            b += x[i + 1] + x[i + 5];
            c += x[i + 2] + x[i + 6];
            d += x[i + 3] + x[i + 7];
        }
        Arrays.fill(x, 0);
        return (a + b) + (c + d);
    }

    /** z ← z + (p + iq) · b. */
    static void addMultiple(float[] zRe, float[] zIm, float p, float q, float[] bRe, float[] bIm, int end) {
        for (int i = FROM; i < end; i++) {
            float x = bRe[i];
            float y = bIm[i];
            zRe[i] += p * x - q * y;
            zIm[i] += p * y + q * x;
        }
    }

    /** The cosines and sines of Σ weights[k] · series[k], which is no larger than a bound. */
    static void cosSin(double[] weights, float[][] series, double bound, float[] cos, float[] sin, int end) {
        Arrays.fill(sin, 0);
        for (int k = 0; k < weights.length; k++) {
            add(sin, (float) weights[k], series[k], end);
        }
        if (bound > Math.PI) {
            for (int i = FROM; i < end; i++) {
                cos[i] = (float) StrictMath.cos(sin[i]);
                sin[i] = (float) StrictMath.sin(sin[i]);
            }
            return;
        }
        int halvings = bound <= 0.8 ? 0 : bound <= 1.6 ? 1 : 2;
        series(1f / (1 << halvings), cos, sin, end);
        for (int pass = 0; pass < halvings; pass++) {
            square(cos, sin, end);
        }
    }

    private static void add(float[] sum, float weight, float[] x, int end) {
        for (int i = FROM; i < end; i++) {
            sum[i] += weight * x[i];
        }
    }

    private static void series(float scale, float[] cos, float[] angle, int end) {
        for (int i = FROM; i < end; i++) {
            float x = scale * angle[i];
            float t = x * x;
            cos[i] = 1 + t * (-0.5f + t * (1f / 24 + t * (-1f / 720 + t * (1f / 40320))));
            angle[i] = x + x * t * (-1f / 6 + t * (1f / 120 + t * (-1f / 5040 + t * (1f / 362880))));
        }
    }

    private static void square(float[] cos, float[] sin, int end) {
        for (int i = FROM; i < end; i++) {
            float c = cos[i];
            float s = sin[i];
            cos[i] = c * c - s * s;
            sin[i] = 2 * c * s;
        }
    }
}

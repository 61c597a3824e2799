package org.spinframe.experiment;

import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/**
 * How one channel's tuned circuit follows the programmed rf. The complex rf y = ν₁e^(iφ) that the coil makes follows the
 * programmed u as dy/dt = λ(u − y), from y(0) = 0. So constant rf on the carrier reaches its nominal value, and each step in
 * amplitude or phase leaves a transient.
 *
 * @param riseTimeS the time τ in which a transient falls to 1/e, which is Q/πν₀ for a circuit of quality Q at the frequency ν₀
 * @param detuningHz how far the circuit's resonance lies from the carrier; it rings like a pulse with this offset
 */
public record ProbeResponse(double riseTimeS, double detuningHz) {
    private static final double MIN_RISE_TIME_S = 1e-10;
    private static final double MAX_RISE_TIME_S = 1e-3;

    public ProbeResponse {
        if (!(riseTimeS >= MIN_RISE_TIME_S && riseTimeS <= MAX_RISE_TIME_S)) {
            throw new InvalidInputException(
                    "the probe's rise time is " + Text.number(riseTimeS) + " s, outside 0.1 ns to 1 ms",
                    "Give one such as 0.3 us, or leave the response out for rf that follows at once");
        }
        // Adding zero turns −0 into 0, so that equal responses compare as equal.
        detuningHz = Checks.frequency("the probe's detuning", detuningHz) + 0.0;
    }

    /** λ = 1/τ − i · precession sign · 2π · detuning, per second. */
    public Complex rate(Isotope channel) {
        return new Complex(1 / riseTimeS, -channel.precessionSign() * 2 * Math.PI * detuningHz);
    }
}

package org.spinframe.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.GaussPanel;
import org.spinframe.spin.Isotope;

/**
 * A solenoid and the cylindrical sample centred in it, from which the Biot–Savart law gives an {@link RfMap}. The coil is a thin
 * wire in a right-handed helix of even pitch, without leads, and its field is quasi-static.
 *
 * <p>In the coil's axes z is the rotor's axis, B₀ points along (sin θ, 0, cos θ), and the wire crosses z = 0 on the x axis.
 * Seen from the rotor B₀ runs anticlockwise about z, so the rotor carries its volume elements clockwise through the coil.
 *
 * @param turns the number of turns, which need not be whole
 * @param lengthM the helix's length
 * @param diameterM the helix's diameter, between the wire's centres
 * @param sampleLengthM the sample's length, which may exceed the coil's
 * @param sampleDiameterM the sample's diameter
 */
public record Solenoid(double turns, double lengthM, double diameterM, double sampleLengthM, double sampleDiameterM) {
    private static final double MAX_TURNS = 1000;

    /** Nearer to the wire than this, its thickness would matter. */
    private static final double MAX_FILLING = 0.98;

    /** Nearer to B₀ than this, the coil's axial field makes hardly any rf. */
    private static final double MIN_TILT_DEG = 10;

    private static final int WIRE_NODES = 8;

    /**
     * How the sample is cut into volume elements, of which there are axial × radial × starts.
     *
     * @param axial Gauss–Legendre points along the axis
     * @param radial Gauss–Legendre points in the square of the radius
     * @param sectors the stretches of constant field in one turn of the rotor, each with the field at its middle
     * @param starts the evenly spaced sectors in which a ring's elements start
     * @param reciprocity whether a ring counts by its volume times its mean rf amplitude, as a coil that also receives sees it, or
     *     by its volume alone
     */
    public record Sampling(int axial, int radial, int sectors, int starts, boolean reciprocity) {
        public static final Sampling DEFAULT = new Sampling(9, 2, 24, 4, true);
        public static final int MAX_POINTS = 64;

        public Sampling {
            Checks.count("the number of axial points", axial, 1, MAX_POINTS);
            Checks.count("the number of radial points", radial, 1, MAX_POINTS);
            Checks.count("the number of sectors", sectors, 1, RfMap.MAX_SECTORS);
            Checks.count("the number of starts", starts, 1, sectors);
            if (sectors % starts != 0) {
                throw new InvalidInputException(
                        starts + " starts cannot be spread evenly over " + sectors + " sectors",
                        "Make the sectors a multiple of the starts");
            }
            Checks.count("the number of volume elements", (long) axial * radial * starts, 1, RfMap.MAX_ELEMENTS);
        }
    }

    public Solenoid {
        if (!(turns >= 1 && turns <= MAX_TURNS)) {
            throw new InvalidInputException("the solenoid has " + Text.number(turns) + " turns", "Give from 1 to 1000");
        }
        requireSize("the coil's length", lengthM);
        requireSize("the coil's diameter", diameterM);
        requireSize("the sample's length", sampleLengthM);
        requireSize("the sample's diameter", sampleDiameterM);
        if (sampleDiameterM > MAX_FILLING * diameterM) {
            throw new InvalidInputException(
                    "a sample " + Text.number(1e3 * sampleDiameterM) + " mm wide does not fit into a coil "
                            + Text.number(1e3 * diameterM) + " mm wide",
                    "Give the rotor's inner diameter, at most 0.98 of the coil's");
        }
        if (lengthM > 100 * diameterM) {
            throw new InvalidInputException(
                    "the coil is more than 100 times as long as it is wide", "Check the values and their units");
        }
    }

    private static void requireSize(String what, double metres) {
        if (!(metres >= 1e-6 && metres <= 1)) {
            throw new InvalidInputException(
                    what + " is " + Text.number(metres) + " m, outside 1 um to 1 m", "Check the value and its unit");
        }
    }

    /** B/μ₀I in 1/m, at a point inside the helix's radius, in the coil's axes. */
    Vector3 field(Vector3 point) {
        double radius = diameterM / 2;
        double angle = 2 * Math.PI * turns;
        double rise = lengthM / angle;
        // No panel is longer than the point's distance from the wire, which is the scale on which the integrand varies.
        int panels = (int) Math.ceil(angle * Math.hypot(radius, rise) / (radius - Math.hypot(point.x(), point.y())));
        GaussPanel rule = GaussPanel.of(WIRE_NODES);
        Vector3 sum = Vector3.ZERO;
        for (int panel = 0; panel < panels; panel++) {
            for (int node = 0; node < rule.nodes(); node++) {
                double azimuth = angle * ((panel + rule.position(node)) / panels - 0.5);
                double x = radius * Math.cos(azimuth);
                double y = radius * Math.sin(azimuth);
                Vector3 apart = point.minus(new Vector3(x, y, rise * azimuth));
                double distance = apart.norm();
                sum = sum.plus(new Vector3(-y, x, rise)
                        .cross(apart)
                        .times(rule.weight(node) / (distance * distance * distance)));
            }
        }
        return sum.times(angle / panels / (4 * Math.PI));
    }

    /**
     * The map for a rotor at an angle to B₀. A factor is Bx + iBy in the laboratory's axes, over its value at the coil's centre.
     * It is the same for either sign of γ: turning a linearly polarised field about B₀ turns both its rotating parts alike.
     *
     * @param channels the isotopes that the coil irradiates
     */
    public RfMap map(double rotorAngleDeg, List<Isotope> channels, Sampling sampling) {
        if (!(rotorAngleDeg >= MIN_TILT_DEG && rotorAngleDeg <= 180 - MIN_TILT_DEG)) {
            throw new InvalidInputException(
                    "a solenoid at " + Text.number(rotorAngleDeg)
                            + " degrees to the field makes hardly any rf across it",
                    "Give a rotor angle from 10 to 170 degrees, or an rf map of the real coil");
        }
        double tilt = Math.toRadians(rotorAngleDeg);
        Complex centre = transverse(Vector3.ZERO, tilt);
        GaussPanel axial = GaussPanel.of(sampling.axial);
        GaussPanel radial = GaussPanel.of(sampling.radial);
        List<Integer> starts = IntStream.range(0, sampling.starts)
                .mapToObj(start -> start * sampling.sectors / sampling.starts)
                .toList();
        List<RfMap.Ring> rings = new ArrayList<>();
        for (int height = 0; height < axial.nodes(); height++) {
            for (int shell = 0; shell < radial.nodes(); shell++) {
                double z = sampleLengthM * (axial.position(height) - 0.5);
                double r = sampleDiameterM / 2 * Math.sqrt(radial.position(shell));
                List<Complex> factors = IntStream.range(0, sampling.sectors)
                        .mapToDouble(sector -> -2 * Math.PI * (sector + 0.5) / sampling.sectors)
                        .mapToObj(azimuth -> transverse(
                                        new Vector3(r * Math.cos(azimuth), r * Math.sin(azimuth), z), tilt)
                                .dividedBy(centre))
                        .toList();
                double sensitivity = sampling.reciprocity
                        ? factors.stream().mapToDouble(Complex::abs).average().orElseThrow()
                        : 1;
                Map<Isotope, List<Complex>> byChannel = new LinkedHashMap<>();
                channels.forEach(channel -> byChannel.put(channel, factors));
                rings.add(new RfMap.Ring(axial.weight(height) * radial.weight(shell) * sensitivity, byChannel, starts));
            }
        }
        return new RfMap(rings);
    }

    /** The laboratory's y axis is the coil's, and its x axis is (cos θ, 0, −sin θ). */
    private Complex transverse(Vector3 point, double tilt) {
        Vector3 field = field(point);
        return new Complex(field.x() * Math.cos(tilt) - field.z() * Math.sin(tilt), field.y());
    }
}

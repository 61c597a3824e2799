package org.spinframe.operation;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.internal.Term;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Operator;

/**
 * A hash of the values in force at every point of a scan, and of the engine's settings. How they were written does not
 * enter it: units, parameters, defaults, the order of keys, titles and names. Journals store it, so a change to what it
 * covers must leave the hash of every earlier scan as it is.
 */
final class ScanFingerprint {
    private static final int POINTS_PER_TASK = 64;

    /** Numbers count to so many digits, since 100 us and 0.1 ms may differ in the last bit. */
    private static final int DIGITS = 12;

    private final MessageDigest digest = sha256();
    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

    private ScanFingerprint() {}

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static String of(ScanGrid grid, Options options, Progress progress) {
        ScanFingerprint whole = new ScanFingerprint();
        whole.text(Engines.name(options)).number(options.tolerance());
        if (Engines.name(options).equals("effective")) {
            whole.count(options.whole("order", 1, 3, 3)).text(options.frame().name());
        }
        int tasks = (grid.points() + POINTS_PER_TASK - 1) / POINTS_PER_TASK;
        Parallel.map(tasks, task -> {
                    progress.report("reading the points", (double) task / tasks);
                    ScanFingerprint part = new ScanFingerprint();
                    IntStream.range(task * POINTS_PER_TASK, Math.min(grid.points(), (task + 1) * POINTS_PER_TASK))
                            .forEach(point -> part.experiment(grid.experiment(point), options));
                    return part.digest.digest();
                })
                .forEach(whole.digest::update);
        return HexFormat.of().formatHex(whole.digest.digest());
    }

    /** The times and the carriers are left out: a scan reads the end alone, and shifts are offsets already. */
    private void experiment(Experiment experiment, Options options) {
        number(options.quantity("window", Input.units(experiment)::seconds).orElse(0.0));
        number(experiment.spinning().rateHz()).angle(experiment.spinning().rotorAngleDeg());
        list(
                experiment.system().spins(),
                (hash, spin) -> hash.text(spin.isotope().name()));
        set(Term.of(experiment.system()), ScanFingerprint::term);
        set(experiment.sequence().channels(), (hash, channel) -> hash.text(channel.name())
                .list(experiment.sequence().timeline(channel), ScanFingerprint::element));
        list(experiment.start().stream().toList(), ScanFingerprint::operator);
        list(experiment.detect(), ScanFingerprint::operator);
        list(experiment.powder().stream().toList(), ScanFingerprint::powder);
        set(experiment.rfProfile().parts(), (hash, part) -> hash.number(part.weight())
                .list(experiment.system().isotopes(), (same, isotope) -> same.number(part.scale(isotope))));
    }

    private void term(Term term) {
        text(term.part().name()).count(term.first()).count(term.second()).number(term.scale());
        if (term.tensor() != null) {
            number(term.tensor().eta()).angles(term.tensor().euler());
        }
    }

    private void element(Element element) {
        if (element instanceof Element.Pulse pulse) {
            text("pulse").number(pulse.amplitudeHz()).angle(pulse.phaseDeg()).number(pulse.offsetHz());
        } else if (element instanceof Element.Ramp ramp) {
            text("ramp").number(ramp.fromHz()).number(ramp.toHz()).angle(ramp.phaseDeg());
        } else if (element instanceof Element.Repeat repeat) {
            text("repeat").count(repeat.times()).angle(repeat.phaseStepDeg());
            list(repeat.body(), ScanFingerprint::element);
        } else if (element instanceof Shape shape) {
            text("shape").count(shape.slices());
            IntStream.range(0, shape.slices()).mapToObj(shape::slice).forEach(this::element);
        } else {
            text("delay");
        }
        number(element.durationS());
    }

    private void operator(Operator operator) {
        set(operator.products(), (hash, product) -> hash.number(product.coefficient())
                .list(product.factors(), (same, factor) -> same.count(factor.spin())
                        .text(factor.component().name())));
    }

    private void powder(Powder powder) {
        text(powder.isSpiral() ? "spiral" : "listed")
                .count(powder.orientations())
                .count(powder.gammaAngles());
        for (int index = 0; !powder.isSpiral() && index < powder.orientations(); index++) {
            number(powder.orientation(index).weight())
                    .angles(powder.orientation(index).orientation());
        }
    }

    private <T> void list(List<T> members, BiConsumer<ScanFingerprint, T> add) {
        count(members.size());
        members.forEach(member -> add.accept(this, member));
    }

    /** Members whose order means nothing. */
    private <T> void set(Collection<T> members, BiConsumer<ScanFingerprint, T> add) {
        count(members.size());
        ScanFingerprint own = new ScanFingerprint();
        members.stream()
                .map(member -> {
                    add.accept(own, member);
                    return own.digest.digest();
                })
                .sorted(Arrays::compare)
                .forEach(digest::update);
    }

    private void angles(EulerAngles euler) {
        angle(euler.alphaDeg()).angle(euler.betaDeg()).angle(euler.gammaDeg());
    }

    /** In billionths of a degree, within one turn. */
    private ScanFingerprint angle(double degrees) {
        return count(Math.floorMod(Math.round(degrees % 360 * 1e9), 360_000_000_000L));
    }

    private ScanFingerprint number(double value) {
        if (Math.abs(value) < 1e-200) {
            return count(0).count(0);
        }
        // Nudged, so that what rounds up to a power of ten has that power's exponent.
        int exponent = (int) Math.floor(Math.log10(Math.abs(value) * (1 + 1e-12)));
        return count(exponent).count(Math.round(value * Math.pow(10, DIGITS - 1 - exponent)));
    }

    private ScanFingerprint text(String text) {
        count(text.length());
        digest.update(text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    private ScanFingerprint count(long value) {
        digest.update(word.putLong(0, value).array());
        return this;
    }
}

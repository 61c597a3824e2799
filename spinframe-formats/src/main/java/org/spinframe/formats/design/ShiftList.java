package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.List;
import org.spinframe.formats.text.Line;

/** The rows of one list of a shift table or peak list, as its reader found them. */
final class ShiftList {
    /**
     * An assigned shift.
     *
     * @param residue its residue
     * @param atom its atom's canonical name
     * @param nucleus its isotope's name; empty if unknown
     * @param ppm the shift
     * @param peak the same for the shifts of one peak, and different for all others
     * @param ambiguous whether the file doubts that it is this atom's
     */
    record Shift(Residue residue, String atom, String nucleus, double ppm, int peak, boolean ambiguous) {}

    /**
     * A peak without an assignment.
     *
     * @param line its line's number
     * @param ppm its place on each axis
     */
    record Peak(int line, List<Double> ppm) {}

    /** Programs write 999 or 9999 for a shift that they do not have. */
    static final double PLACEHOLDER_PPM = 999;

    static final String NO_SHIFTS = "Values of 999 or more are no shifts in ppm, and are left out";

    /** The line on which it begins. */
    final int line;

    final List<Shift> shifts = new ArrayList<>();
    final List<Peak> unassigned = new ArrayList<>();

    /** What was left out in reading it. */
    final Remarks remarks = new Remarks();

    private int peaks;

    ShiftList(int line) {
        this.line = line;
    }

    /** Adds a row of a table of shifts. An empty nucleus is told from the atom's name. */
    void add(Line row, Residue residue, String atom, String nucleus, double ppm, boolean ambiguous) {
        peaks++;
        addToPeak(row, residue, atom, nucleus, ppm, ambiguous);
    }

    /** Begins a peak, whose shifts {@link #addToPeak} adds. */
    void beginPeak() {
        peaks++;
    }

    void addToPeak(Line row, Residue residue, String atom, String nucleus, double ppm, boolean ambiguous) {
        String name = AtomNames.canonical(atom);
        String isotope = nucleus.isEmpty() ? AtomNames.nucleus(name) : nucleus;
        if (Math.abs(ppm) >= PLACEHOLDER_PPM && List.of("1H", "13C", "15N").contains(isotope)) {
            remarks.add(NO_SHIFTS, row);
        } else {
            shifts.add(new Shift(residue, name, isotope, ppm, peaks, ambiguous));
        }
    }

    boolean isEmpty() {
        return shifts.isEmpty() && unassigned.isEmpty();
    }
}

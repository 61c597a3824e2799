package org.spinframe.design;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;
import org.spinframe.spin.Isotope;

/**
 * A pair of like spins with the protons bound to them, in a standard geometry and with typical CSAs. MIRROR works through
 * those protons, so the transfer depends on how many there are and on whether they move.
 */
public enum SpinGroup {
    /** {@link TransferPair#methylene}: a CH₂ group and the next carbon, without CSAs. */
    DEFAULT("CH2", 2, 0),
    /** A methine carbon and a carbonyl: Cα and C′ of any amino acid but glycine. */
    CH("CH", 1, 0),
    /** A methylene carbon and a carbonyl: Cα and C′ of glycine. */
    CH2("CH2", 2, 0),
    /** A rotating methyl group and a carbonyl, as in an acetyl group. */
    CH3("CH3", 3, 0),
    /** Two methine carbons: Cα and Cβ of valine. */
    CH_CH("CH-CH", 1, 1),
    /** A methine and a methylene carbon: Cα and Cβ of most amino acids. */
    CH_CH2("CH-CH2", 1, 2),
    /** A methine carbon and a rotating methyl group: Cα and Cβ of alanine. */
    CH_CH3("CH-CH3", 1, 3),
    /** Two methylene carbons. */
    CH2_CH2("CH2-CH2", 2, 2),
    /** A methylene carbon and a rotating methyl group. */
    CH2_CH3("CH2-CH3", 2, 3),
    /** The amide ¹⁵N–H of two successive residues of an α helix. */
    NH("NH", 1, 1);

    private final String label;

    /** The protons on the spin that starts with the polarisation, and on the one that receives it. */
    private final int protons;

    private final int partnerProtons;

    SpinGroup(String label, int protons, int partnerProtons) {
        this.label = label;
        this.protons = protons;
        this.partnerProtons = partnerProtons;
    }

    /** The group with CSAs that has a {@link #label}, in any letter case and either order; "amide" is NH. */
    public static SpinGroup named(String name) {
        String plain = Arrays.stream(name.strip()
                        .toUpperCase(Locale.ROOT)
                        .replace('₂', '2')
                        .replace('₃', '3')
                        .replace("AMIDE", "NH")
                        .split("[-_–]", -1))
                .sorted()
                .collect(Collectors.joining("-"));
        return Arrays.stream(values())
                .filter(group -> group != DEFAULT && group.label.equals(plain))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "'" + name.substring(0, Math.min(name.length(), 40)).replaceAll("\\p{Cntrl}", " ")
                                + "' is not a group",
                        "Use CH, CH2, CH3, NH, or two bonded carbons: CH-CH, CH-CH2, CH-CH3, CH2-CH2 or CH2-CH3"));
    }

    /** Its formula, such as CH2 or CH-CH3. */
    public String label() {
        return label;
    }

    /** The isotope of its pair. */
    public Isotope isotope() {
        return this == NH ? Isotope.named("15N") : Isotope.CARBON_13;
    }

    /** Its spins in a field, given as the ¹H frequency, which turns the CSAs from ppm into Hz. */
    public TransferPair pair(double protonFrequencyHz) {
        return switch (this) {
            case DEFAULT -> TransferPair.methylene();
            case NH -> new GroupGeometry(protonFrequencyHz).amides();
            default -> new GroupGeometry(protonFrequencyHz).carbons(protons, partnerProtons);
        };
    }

    /** In words, such as "a CH group and a carbonyl carbon". */
    public String description() {
        return switch (this) {
            case DEFAULT -> "a CH2 group and the next carbon";
            case NH -> "the amide NH groups of two successive residues in a helix";
            default -> site(protons) + " and " + (partnerProtons == 0 ? "a carbonyl carbon" : site(partnerProtons));
        };
    }

    private static String site(int protons) {
        return protons == 3 ? "a rotating CH3 group" : protons == 2 ? "a CH2 group" : "a CH group";
    }
}

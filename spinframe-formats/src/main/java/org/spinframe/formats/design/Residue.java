package org.spinframe.formats.design;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.formats.text.Numbers;

/**
 * A residue as a shift table names it.
 *
 * @param chain its chain or entity; empty if the file has none
 * @param code its number, with any insertion code or conformer's mark, or else whatever the file calls it
 * @param type an amino acid's three letters, another name as written, or empty if the file gives none
 */
record Residue(String chain, String code, String type) {
    private static final Pattern LABEL = Pattern.compile("(\\D*?)(-?\\d{1,9}(?!\\d).*)");
    private static final Pattern NUMBERED = Pattern.compile("(-?\\d{1,9})(\\D*)");

    Residue {
        type = AminoAcids.canonical(type);
    }

    /** From a label such as A12, Ala12, 12 or V7b. */
    static Residue labelled(String label) {
        Matcher match = LABEL.matcher(label);
        return match.matches() ? new Residue("", match.group(2), match.group(1)) : new Residue("", label, "");
    }

    /** The same place in the chain, whatever stands there. */
    Residue untyped() {
        return new Residue(chain, code, "");
    }

    /** The place after this one, if this one has a number. */
    Optional<Residue> next() {
        Matcher match = NUMBERED.matcher(code);
        return match.matches()
                ? Optional.of(new Residue(chain, (Integer.parseInt(match.group(1)) + 1) + match.group(2), ""))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return Numbers.shortened((type.isEmpty() && NUMBERED.matcher(code).matches() ? "residue " : type)
                + code
                + (chain.isEmpty() ? "" : " of chain " + chain));
    }
}

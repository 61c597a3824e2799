package org.spinframe.formats.spins;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.YamlWriter;

/** Another program's spin system, as the keys of an experiment file. The format is told by the content. */
public final class SpinFile {
    private final String format;
    private final Map<String, Object> tree;
    private final List<String> warnings;

    private SpinFile(String format, Map<String, Object> tree, List<String> warnings) {
        this.format = format;
        this.tree = tree;
        this.warnings = List.copyOf(warnings);
    }

    /** Whether a file is in one of the formats that {@link #read} takes. */
    public static boolean recognises(Source source) {
        String text = source.text();
        return SimpsonInput.recognises(text) || reader(source.name(), text).isPresent();
    }

    /** The reader of a structure, from the most telling mark to the least. None for a SIMPSON input. */
    private static Optional<BiFunction<String, String, Structure>> reader(String source, String text) {
        if (Orca.recognises(text)) {
            return Optional.of(Orca::read);
        }
        if (Gaussian.recognises(text)) {
            return Optional.of(Gaussian::read);
        }
        if (Cif.recognises(text)) {
            return Optional.of(Cif::read);
        }
        if (SimpsonInput.recognises(text)) {
            return Optional.empty();
        }
        if (Magres.recognises(text)) {
            return Optional.of(Magres::read);
        }
        if (OldMagres.recognises(text)) {
            return Optional.of(OldMagres::read);
        }
        if (Pdb.recognises(text)) {
            return Optional.of(Pdb::read);
        }
        return Xyz.recognises(source, text) ? Optional.of(Xyz::read) : Optional.empty();
    }

    public static SpinFile read(Source source, ImportOptions options) {
        String text = source.text();
        Draft draft = new Draft();
        try {
            Optional<BiFunction<String, String, Structure>> reader = reader(source.name(), text);
            if (reader.isPresent()) {
                Structure structure = reader.get().apply(source.name(), text);
                List<AtomSelection.Member> members = new AtomSelection(structure, draft, options).members();
                new Interactions(structure, draft, options).write(members);
                options.unused(true, !structure.shieldings.isEmpty()).forEach(structure::warn);
                draft.warnings.addAll(0, structure.warnings);
                return of(
                        structure.format,
                        draft,
                        members.stream().map(AtomSelection.Member::site).toList());
            }
            if (!SimpsonInput.recognises(text)) {
                throw new InvalidInputException(
                        "this is no SIMPSON spinsys, magres, CIF, PDB or XYZ file, and no output of ORCA or Gaussian",
                        "Give one of those; shift tables and peak lists are targets for a design, and shapes have a command of their own");
            }
            if (options.radiusAngstrom() > 0) {
                throw new InvalidInputException(
                        "a SIMPSON file has no positions, so it has no neighbours within a radius",
                        "Leave the radius out");
            }
            options.unused(false, false).forEach(warning -> draft.warnings.add(source.name() + ": " + warning));
            return of("simpson", draft, new SimpsonInput(draft).read(source.name(), text, options));
        } catch (InvalidInputException invalid) {
            throw invalid.at(source.name(), 0);
        }
    }

    private static SpinFile of(String format, Draft draft, List<Draft.Site> chosen) {
        return new SpinFile(format, draft.tree(chosen), draft.warnings);
    }

    /** One of simpson, magres, cif, mmcif, pdb, xyz, orca and gaussian. */
    public String format() {
        return format;
    }

    /** The experiment file's keys, as maps, lists, texts and numbers. */
    public Map<String, Object> keys() {
        return Collections.unmodifiableMap(tree);
    }

    /** With the field given, in place of any that the file has. */
    public SpinFile withProtonFrequencyHz(double hz) {
        Map<String, Object> changed = YamlWriter.map("field", Numbers.tidy(hz / 1e6) + " MHz");
        tree.forEach(changed::putIfAbsent);
        return new SpinFile(format, changed, warnings);
    }

    /** The experiment file's text. It lacks a sequence, and whatever else the source did not have. */
    public String yaml() {
        String text = YamlWriter.write(tree);
        boolean needsField = !tree.containsKey("field") && (text.contains(" ppm") || text.contains("order: 2"));
        return (needsField ? "# These values depend on the field: add a line such as 'field: 600 MHz'.\n" : "") + text;
    }

    /** What was odd in the file, and what was skipped. */
    public List<String> warnings() {
        return warnings;
    }
}

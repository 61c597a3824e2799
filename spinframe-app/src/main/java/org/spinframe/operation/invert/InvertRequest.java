package org.spinframe.operation.invert;

import org.spinframe.formats.Source;
import org.spinframe.formats.trajectory.TrajectoryFile;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;

/**
 * What {@code invert} is asked for.
 *
 * @param source where the trajectory came from
 * @param file the trajectory
 * @param project whether matrices that are no rotations may be replaced by the nearest ones
 */
record InvertRequest(Source source, TrajectoryFile file, boolean project) {
    static final OptionList OPTIONS = new OptionList();
    static final Option<Boolean> PROJECT =
            OPTIONS.add(Option.flag("project", "Replace matrices that are not rotations by the nearest ones."));

    static InvertRequest read(Source source, Options options) {
        return new InvertRequest(source, TrajectoryFile.read(source), options.has(PROJECT));
    }
}

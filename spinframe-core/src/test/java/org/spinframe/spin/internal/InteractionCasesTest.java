package org.spinframe.spin.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.internal.ElementCases;
import org.spinframe.spin.Interaction;

class InteractionCasesTest {
    /** The records and classes that a sealed type can be. */
    private static Stream<Class<?>> kinds(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(InteractionCasesTest::kinds)
                : Stream.of(type);
    }

    private static List<Class<?>> handled(Class<?> cases) {
        return Arrays.stream(cases.getMethods())
                .filter(method -> !method.isDefault())
                .<Class<?>>map(method -> method.getParameterTypes()[0])
                .toList();
    }

    @Test
    void everyKindOfInteractionAndOfElementHasACase() {
        assertThat(handled(InteractionCases.class))
                .hasSize(6)
                .containsExactlyInAnyOrderElementsOf(kinds(Interaction.class).toList());
        assertThat(handled(ElementCases.class))
                .hasSize(5)
                .containsExactlyInAnyOrderElementsOf(kinds(Element.class).toList());
    }
}

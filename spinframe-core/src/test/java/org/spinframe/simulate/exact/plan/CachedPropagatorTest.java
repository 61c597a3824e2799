package org.spinframe.simulate.exact.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CachedPropagatorTest {

    private final CachedPropagator base = new CachedPropagator.Product(List.of());
    private final Set<CachedPropagator> products = new HashSet<>();

    private long factors(CachedPropagator propagator) {
        if (propagator.equals(base)) {
            return 1;
        }
        products.add(propagator);
        return ((CachedPropagator.Product) propagator)
                .instructions.stream()
                        .mapToLong(instruction -> factors(((Instruction.Apply) instruction).matrix()))
                        .sum();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 64, 127, 1000})
    void aPowerHasItsFactorsAndTakesTheProductsThatWereCounted(long exponent) {
        assertThat(factors(new CachedPropagator.Powers(base).get(exponent))).isEqualTo(exponent);
        assertThat(products).hasSize(CachedPropagator.Powers.products(exponent));
    }

    @Test
    void powersShareTheirSquares() {
        CachedPropagator.Powers powers = new CachedPropagator.Powers(base);
        assertThat(factors(powers.get(64)) + factors(powers.get(48))).isEqualTo(112);
        assertThat(products).hasSize(7);
    }
}

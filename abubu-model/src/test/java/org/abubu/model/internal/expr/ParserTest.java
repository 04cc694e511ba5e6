package org.abubu.model.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private final List<String> warnings = new ArrayList<>();

    private double value(String text, Parser.Grammar grammar) {
        Expr tree = Parser.parse(
                text,
                new ModelSource("f", text)::at,
                grammar,
                doubt -> warnings.add(doubt.place().warning(BareComparison.WARNING)));
        return new Algebra().substitute(tree, Map.of()).value();
    }

    /** The last column is what XPPAUT 6.11 prints, wherever it accepts the text. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2^3^2;                        512;  64
            -2^2;                         -4;   -4
            2**-1*4;                      2;    2
            1/2/4;                        .125; .125
            1+2<2;                        0;    1
            2*3>4;                        1;    0
            -1<0;                         1;    0
            1+1&0;                        0;    1
            1|0&0;                        1;    1
            1.e1 - .5E+1;                 5;    5
            2*if(1)then(2)else(3)+1;      5;    5
            """)
    void precedence(String text, double conventional, double xppaut) {
        assertThat(value(text, Parser.Grammar.CONVENTIONAL)).isEqualTo(conventional);
        assertThat(value(text, Parser.Grammar.XPPAUT)).isEqualTo(xppaut);
    }

    @Test
    void warnsWhereXppautsPrecedenceSurprises() {
        value("2*(3>4)+(1<2&2<3)", Parser.Grammar.XPPAUT);
        assertThat(warnings).isEmpty();
        value("2*3>4", Parser.Grammar.XPPAUT);
        assertThat(warnings).singleElement().asString().contains("f:1", "compares before");
    }

    @Test
    void leavesNamesAndCallsToTheCaller() {
        Expr call = Parser.parse(new ModelSource("f", "1 + Foo(z, 2)")).arg(1);
        assertThat(call.op()).isEqualTo(Op.CALL);
        assertThat(call.name()).isEqualTo("Foo");
        assertThat(call.arg(0).place().offset()).isEqualTo(8);
    }

    @Test
    void anErrorPointsAtTheMistake() {
        assertThatThrownBy(() -> Parser.parse(new ModelSource("f", "z^2 + * c")))
                .isInstanceOf(ModelException.class)
                .hasMessage("""
                        f:1:7: expected a number, a name or '(', but found '*'
                            1 | z^2 + * c
                              |       ^""");
    }

    @Test
    void refusesDeepNestingButTakesLongSums() {
        assertThatThrownBy(() -> Parser.parse(new ModelSource("f", "(".repeat(100_000))))
                .hasMessageContaining("nested more than 200");
        assertThat(value("1+".repeat(100_000) + "1", Parser.Grammar.XPPAUT)).isEqualTo(100_001);
    }
}

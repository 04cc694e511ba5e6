package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.NamedSet;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Range;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdeFileTest {
    private static final String GRAY_SCOTT = """
            u' = 0.2*laplacian(u) - u*v^2 + feed*(1 - u)
            v' = 0.1*laplacian(v) + u*v^2 - (feed + kill)*v
            par feed=0.035, kill=0.06
            u(0) = 1
            v(0) = 0.5*heav(10 - sqrt((x - length_x/2)^2 + (y - length_y/2)^2))
            @ size=256x128, dx=1, boundary=periodic, stencil=9, dt=1, meth=euler, total=10000
            range feed=0:0.1, v=0:0.4
            """;

    /** A tilde ends a line. */
    private static Equations ode(String lines) {
        return Equations.parse("m.ode", lines.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            dx/dt = a+b~par a=1 b=2 § 3
            DX/DT=0~x'=A*b~p a = 2, b= 3; § 6
            x'=a+2*A~params a=1,A=10 § 21
            x'=b~!b=2*a~num a=-1.5e1 § -30
            x'=f(2,x)~f(x,y)=x*10+y~x(0)=3 § 23
            x'=f(2)~f(Q)=q+g(q)~g(z)=z^2 § 6
            x'=k~k=x+1~i x=4 § 5
            x'=if(x>1)then(2)else(3)^2*2~init x=2 § 8
            x'=heav(0)+heav(-1)+mod(-1,3)+flr(-.5)+sign(-2) § 1
            x'=ln(exp(2))+log(1)+log10(100)+max(1,2)+atan2(0,1) § 6
            x'=not(2)^0+not(0)*3 § 3
            x'=T+cos(PI)~@ t0=5 § 4
            x'=1+\\~  2 # why § 3
            `# x'=1+\\~2~" a note~% another~x'=7~done~x'=8` § 7
            x'=a3+a1~a[1..3]=[j*2]+[j-2] § 8
            x'=y2~%[1..2]~y[j]'=0~init y[j]=[j+4]~% § 6
            x'=y3~y[1..3]'=0~y[1..3](0)=a*[j]~par a=2 § 6
            x'=sum(1,3)of(i')*2+1 § 13
            x'=sum(0,2)of(shift(u0,i'))+shift(a,1)~u[0..2]'=0~init u[0..2]=2~par a=1,b=7 § 13
            x'=1~option x.opt~bdry x-1~only x~b x' § 1
            """)
    void readsWhatFilesSay(String lines, double rate) {
        Equations equations = ode(lines);
        assertThat(new AtStart(equations).rate("x")).isCloseTo(rate, within(1e-14));
        assertThat(equations.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            par feed=1~x'=1+fed § 2:6: unknown name 'fed'; did you mean 'feed'?
            x'=1+\\~ 2*q § 2:4: unknown name 'q'
            x'=0~f(a)=a+b § 2:8: unknown name 'b'
            u'=x § 1:4: unknown name 'x'; it is a coordinate only
            x'=e~aux e=1 § 1:4: unknown name 'e'; an aux is only for output
            x'=epx(1) § 1:4: unknown function 'epx'; did you mean 'exp'?
            x'=x(1+2) § 1:4: unknown function 'x'; it is a value, so a * may be missing
            x'=max(1) § 1:4: 'max' takes 2 arguments, not 1
            x'=a~a=b+1~b=2*a § 3:5: 'a' depends on itself, in the cycle a -> b -> a
            x'=f(1)~f(a)=f(a) § 2:6: 'f()' depends on itself
            x'=0~y'=0~x(0)=y~y(0)=x § 3:1: 'x(0)' depends on itself
            x'=ab~par Ab=1,aB=2 § 1:4: 'ab' could be 'Ab' or 'aB'
            x'=1~par x=2 § 2:5: 'x' is already defined, on line 1
            x'=1~init y=2 § 2:6: 'y' is not a variable with an equation
            x'=a~par a=1/3 § 2:7: expected a plain number
            x'=a~par a=0,5 § 2:9: expected a name of letters
            x'=a~!a=ran(1) § 2:2: a derived parameter cannot use
            x'=1~x(0)=1/0 § 2:1: the initial value of 'x' comes to Infinity
            u[0..2]'=u[j-1] § 1:11: this subscript comes to -1
            u[0..2]'=u[j § 1:11: this '[' is never closed
            u[0..2]'=u[j+1] § 1:10: unknown name 'u3'
            u[0..999999999]'=0 § 1:2: written out, the arrays have more than
            x'=sum(0,1e9)of(x) § 1:17: written out, the model has more than
            %[1..2]~x[j]'=0 § 1:1: this block is never closed
            x'=shift(x,1) § 1:4: this shift from 'x' runs past
            u'=laplacian(u,2) § 1:4: 'laplacian' takes 1 argument, not 2
            u'=0~@ size=0x3 § 2:8: expected a size
            u'=0~@ boundary=open § 2:12: the boundary is no-flux, periodic or fixed
            u'=0~@ dt=0 § 2:6: dt must be above 0
            u'=0~@ potential=w § 2:13: unknown state 'w'
            u'=a~par a=2~range a=0:1 § 2:5: the value of 'a' is outside its range
            x'=1~global 2 x {x=0} § 2:8: the sign of a global is 1, -1 or 0
            x'=z~markov z 2~{0} {1}~{1} § 2:8: expected 2 lines below this one, each with 2 rates in braces, as in {0} {alpha}
            x'=int[1]{exp(-t)#x} § 1:4: the mu of int[mu] must be a plain number, at least 0 and below 1
            x'=1~@ dll_lib=a.so § 2:3: calls of compiled libraries (dll_lib) are not supported
            x'=sum(0,n)of(x)~par n=2 § 1:10: sums with limits that can change (sum) are not supported
            x'=1~global 1 x {arret=1} § 2:13: events that stop the run (arret) are not supported
            x'=1~@ dt=-.1 § 2:6: runs backwards in time (dt below 0) are not supported
            `#include other.ode` § 1:10: cannot open 'other.ode'
            par a=1 § ` there is no equation`
            """)
    void namesTheCauseAndThePlace(String lines, String message) {
        assertThatThrownBy(() -> ode(lines))
                .isInstanceOf(ModelException.class)
                .hasMessageStartingWith("m.ode:" + message);
    }

    @Test
    void errorsQuoteTheLine() {
        assertThatThrownBy(() -> ode("par feed=1~u'=fed*(1-u)")).hasMessage("""
                m.ode:2:4: unknown name 'fed'; did you mean 'feed'?
                    2 | u'=fed*(1-u)
                      |    ^""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            x'=1~hello world § 2: passed over, as XPPAUT does: 'hello'
            x'=1~do not read on~y'=( § 2: the file ends here
            x'=1~@ totl=3 § 2: passed over the unknown option 'totl'; did you mean 'total'?
            x'=1~@ meth=cvode § 2: the method 'cvode' is not available
            x'=a~a=b~b=x § 2: 'b' is defined further down
            x'=1~x(0)=1+2 § 2: the formula for the initial value is evaluated
            x'=f(1)~f(X)=x § 2: 'x' is taken for the one of line 1
            x'=1~aux x=2 § 2: the output 'x' is called 'x_aux'
            x'=a~par a § 2: 'a' is given no value
            x'=1~# c:\\models~y'=1 § 2: the next line is read
            """)
    void warnsOfWhatMayNotBeMeant(String lines, String warning) {
        assertThat(ode(lines).warnings()).singleElement().asString().startsWith("m.ode:" + warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            if(x<length_x/2)then(1)else(0) § x<(length_x/2) § (x<length_x)/2
            1 + 2*x >= 3 § (1 + 2*x)>=3 § 1 + 2*(x >= 3)
            x>1 & x<length_x/2 § x<(length_x/2) § (x<length_x)/2
            x<1 | x>length_x-1 § x>(length_x-1) § (x>length_x)-1
            max(-x<y, 0) § (-x)<y § -(x<y)
            (x-1)^2+(y-1)^2<max(x,2)^2 § ((x-1)^2+(y-1)^2)<(max(x,2)^2) § (x-1)^2+((y-1)^2<max(x,2))^2
            """)
    void onAGridAComparisonNextToArithmeticIsRefusedWithBothBracketings(String formula, String usual, String xppaut) {
        for (String spatial : List.of("u'=laplacian(u)", "u'=0~@ size=10")) {
            assertThatThrownBy(() -> ode("u(0)=" + formula + "~" + spatial))
                    .isInstanceOf(ModelException.class)
                    .hasMessageStartingWith("m.ode:1:")
                    .hasMessageContainingAll(
                            "write " + usual + " to do the arithmetic", "or " + xppaut + " to compare");
            assertThat(ode("u(0)=" + usual + "~aux a=" + xppaut + "~" + spatial).warnings())
                    .isEmpty();
        }
    }

    @Test
    void withoutAGridAComparisonKeepsXppautsMeaningAndGetsAWarning() {
        Equations equations = ode("x'=1>0&3<4/2");
        assertThat(new AtStart(equations).rate("x")).isEqualTo(0.5);
        assertThat(equations.warnings()).singleElement().asString().contains("compares before");
    }

    @ParameterizedTest
    @CsvSource({"bdry u-1", "b u'", "BNDRY u-u'", "boundary periodic"})
    void onAGridABdryLineIsRefusedWithTheWayToWriteABoundary(String line) {
        for (String spatial : List.of("u'=laplacian(u)", "u'=0~@ dx=0.1")) {
            assertThatThrownBy(() -> ode(line + "~" + spatial))
                    .hasMessageStartingWith("m.ode:1:1")
                    .hasMessageContaining("@ boundary=fixed");
        }
    }

    @Test
    void readsAPartialDifferentialEquation() {
        Equations equations = ode(GRAY_SCOTT);
        EquationSystem system = equations.system();
        assertThat(system.isSpatial()).isTrue();
        assertThat(equations.warnings()).isEmpty();
        Grid grid = system.options().grid().apply(Grid.of(1));
        assertThat(grid.size()).containsExactly(256, 128);
        assertThat(grid.hasSpacing()).isTrue();
        assertThat(grid.spacing()).isEqualTo(1);
        assertThat(grid.boundary(0)).isEqualTo(Grid.Boundary.PERIODIC);
        assertThat(grid.stencil()).isEqualTo(Grid.Stencil.NINE_POINT);
        assertThat(system.options().method()).hasValue(Options.Method.EULER);
        assertThat(system.options().duration()).hasValue(10_000);
        assertThat(system.parameters().get(0).range()).hasValue(new Range(0, 0.1));
        assertThat(system.ranges()).isEqualTo(Map.of("v", new Range(0, 0.4)));
        AtStart cell = new AtStart(equations).with("$lx", 256).with("$ly", 128).with("$y", 64);
        assertThat(cell.with("$x", 137).initial("v")).isEqualTo(0.5);
        assertThat(cell.with("$x", 139).initial("v")).isZero();
    }

    @Test
    void aFilesOwnXHidesTheCoordinate() {
        AtStart cell = new AtStart(ode("x'=0~y'=laplacian(y)~x(0)=cell_x~y(0)=2*x"));
        assertThat(cell.with("$x", 3).initial("y")).isEqualTo(6);
    }

    @Test
    void anAdaptiveMethodsStepIsNotUsed() {
        assertThat(ode("x'=1~@ dt=1,meth=gear").system().options().timeStep()).isEmpty();
        assertThat(ode("x'=1~@ dt=1,method=runge").system().options().timeStep())
                .hasValue(1);
        assertThat(ode("x'=1~@ meth=discrete").system().discrete()).isTrue();
        assertThat(ode("x(t+1)=1").system().discrete()).isTrue();
    }

    @Test
    void eventsAssignFromLeftToRightAndCanChangeParameters() {
        Equations equations = ode("x'=a~y'=0~par a=2~f=10*x~init x=1~global -1 {x-3} {x=5;y=x+f;a=-a}");
        StateEvent event = equations.system().events().get(0);
        AtStart start = new AtStart(equations);
        assertThat(event.trigger()).isEqualTo(StateEvent.Trigger.FALLING);
        assertThat(start.value(event.condition())).isEqualTo(-2);
        assertThat(event.assignments().values().stream().map(start::value)).containsExactly(5.0, 15.0, -2.0);
        assertThat(equations.states()).containsExactly("x", "y", "a");
        assertThat(equations.parameters()).containsExactly("a.init");
    }

    @Test
    void setsBecomePresets() {
        Equations equations = ode("x'=a~par a=1~init x=2~set fast {A=5,x=3,total=7,xlo=0}");
        NamedSet set = equations.system().presets().get(0);
        assertThat(set.name()).isEqualTo("fast");
        assertThat(set.values()).isEqualTo(Map.of("a", 5.0, "x.init", 3.0));
        assertThat(set.duration()).hasValue(7);
        assertThat(new AtStart(equations).initial("x")).isEqualTo(2);
        assertThat(new AtStart(equations).with("x.init", 3).initial("x")).isEqualTo(3);
    }

    @Test
    void aWienerIsOneDrawAndEachRanIsAnother() {
        List<Expr> rates =
                ode("wiener w~x'=w~y'=w~f(a)=ran(a)~z'=f(1)-f(1)").system().rates();
        assertThat(rates.get(0)).isSameAs(rates.get(1));
        assertThat(Expr.names(rates)).containsExactly(Reserved.TIME_STEP);
        assertThat(Expr.order(rates)).filteredOn(node -> node.op() == Op.RANDOM).hasSize(4);
    }

    @Test
    void findsThePotentialAndTheStimulusOrIsTold() {
        Equations cell = ode("Vm'=Iapp+push-Vm~w'=0~Iapp=3*heav(1-t)~push=5*heav(1-t)");
        assertThat(cell.potential()).hasValue("Vm");
        assertThat(cell.withPotential("W").potential()).hasValue("w");
        assertThat(cell.system().requireStimulus().map(Quantity::name)).hasValue("Iapp");
        assertThat(new AtStart(cell).rate("Vm")).isEqualTo(8);
        assertThat(inTissue(cell)).isEqualTo(5);
        assertThat(inTissue(cell.withStimulus("push"))).isEqualTo(3);
        assertThat(inTissue(cell.withStimulus("none"))).isEqualTo(8);
        assertThat(ode("u'=0").potential()).isEmpty();
    }

    private static double inTissue(Equations cell) {
        return new AtStart(cell).with(Reserved.OWN_STIMULUS, 0).rate("Vm");
    }

    @Test
    void includesFilesSavedOnWindows(@TempDir Path folder) throws IOException {
        Path main = Files.writeString(folder.resolve("main.ode"), "\uFEFF#include pars.inc\r\nx'=a+\\\r\n1\r\n");
        Path included = Files.writeString(folder.resolve("pars.inc"), "par a=2\n#done\n(", StandardCharsets.UTF_16);
        Equations equations = Equations.read(main);
        assertThat(new AtStart(equations).rate("x")).isEqualTo(3);
        assertThat(equations.files()).containsExactly(main, included);
        assertThat(equations.name()).isEqualTo("main");
        Files.writeString(included, "#include main.ode");
        assertThatThrownBy(() -> Equations.read(main)).hasMessageContaining("pars.inc:1:10: this file is included");
    }

    @Test
    void longSumsAndChainsNeedNoDeepStack() {
        assertThat(new AtStart(ode("x'=x" + "+x".repeat(20_000) + "~init x=1")).rate("x"))
                .isEqualTo(20_001);
        assertThat(new AtStart(ode("x'=a5000~a0=x~a[1..5000]=a[j-1]+1")).rate("x"))
                .isEqualTo(5000);
        assertThatThrownBy(() -> ode("x'=a0~a[0..5000]=a[j+1]+1~a5001=x")).hasMessageContaining("more than 500 deep");
        String doubling = IntStream.range(1, 40)
                .mapToObj(i -> "f" + i + "(a)=f" + (i - 1) + "(a)*f" + (i - 1) + "(a)")
                .collect(Collectors.joining("~"));
        assertThatThrownBy(() -> ode("x'=f39(x)~f0(a)=a~" + doubling)).hasMessageContaining("1000000 terms");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        String whole = GRAY_SCOTT + "w[1..3]'=f(w[j])+sum(0,1)of(shift(w1,i'))\nf(a)=if(a<1)then(k)else(n)\n!k=feed\n"
                + "wiener n\naux e=u+v\nglobal 1 u-2 {u=0;kill=1}\nset s {feed=0.01,w1=2}\n";
        String junk = "\n\\#%@!'=,;()[]{}.:- 0jx\"";
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder text = new StringBuilder(whole);
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(6),
                    junk.substring(trial % junk.length()).substring(0, 1));
            try {
                assertThat(ode(text.toString()).states()).isNotEmpty();
            } catch (ModelException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1499);
    }
}

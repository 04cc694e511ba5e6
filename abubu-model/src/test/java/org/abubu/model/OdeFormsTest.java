package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.abubu.ModelException;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forms that public files use and that XPPAUT accepts, beside those that it would misread. */
class OdeFormsTest extends GpuTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            u'=2b*2e0~2B=3 § 6
            u'=0~init u=-70~param u(0)=-70 § -70
            u[1...3]'=-[j]*u[j]~init u[1..3]=1~u'=u3 § 0.3167376438773787
            u'=g~par g=36mS, e=-2uA/cm2 § 36
            u'=1~u(0)=-60.5mV § -59.5
            2~v u=1, w~user f 2 arg1-k*arg2~p k=2~odeu f(0,w)~ow 1~d § 0
            u'=g~par g=2~set high dose {g=3}~@ total=20ee0, meth=5dp~par dp=1 § 2
            u'=y~0=y+u-1~solv y=0 § 0.6321205588285577
            u'=p~r=t*p+q~0=r-1~0=p-2*t~solv p=0~solv q=0 § 1
            """)
    void aFormGivesItsKnownSolution(String lines, double expected) {
        Simulation sim = Runs.until(gpu, Runs.model(lines.replace('~', '\n')), 1);
        assertThat(sim.field("u").get(0)).isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            par a=5.0[2,10] § expected one range
            par a=2*3 § expected a plain number
            par a=1d-3 § expected a plain number
            par a=2ee3 § expected a plain number
            par a=1O § expected a plain number
            par a=2pi § would read the number and drop 'pi'
            par b=1, a=2b § would read the number and drop 'b'
            aux a=delay(2*u,1) § a delay takes a variable
            aux a=delay(u,u) § give the greatest one
            aux a=delay(u,1)~u(0)=ran(1) § may use t and parameters
            v'=laplacian(delay(u,1)) § cannot take a delay
            table w % 3 0 1 u~aux a=w(t) § no variable
            table w /tmp/w.tab § not a relative path
            table w % 2 0 1 t~special z=conv(even,1,1,w,u)~aux a=z(0) § needs 3 entries
            init u=1~par u(0)=2 § expected a name
            aux a=2B § expected an operator
            aux a=int{u#u} § the kernel before #
            aux a=int{int{u}} § no other integral inside
            aux a=int{u § expected int{formula}
            z=int{u}~aux a=int{z} § a variable of its own
            aux a=t' § only within int
            z(t)=int{z}~@ size=4 § in a map or a file for a grid
            aux a=u(t-1) § is written delay(u,tau)
            0=y-u~0=y+u~solv y=1 § needs one line solv
            0=u~solv y=1 § do not decide
            """)
    void whatWouldBeMisreadIsRefused(String lines, String message) {
        assertThatThrownBy(() -> Equations.parse("m.ode", "u'=1\n" + lines.replace('~', '\n')))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message);
    }
}

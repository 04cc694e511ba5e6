package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How a file's sides and domain are read, and what is refused. */
class DomainTest extends GpuTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '"', textBlock = """
            u(top)=1~@ size=8 § 2:1: a grid of size 8 has no side 'top'; remove the line, or give a size such as 100x100
            flux(u,front)=1 § 2:1: a grid of size 256x256 has no side 'front'
            u(wall)=1 § 2:1: the grid has no mask, so it has no side 'wall'; give it one with domain()
            u(left)=1~flux(u,left)=2 § 3:1: 'u' already has a condition for 'left', on line 2; keep one
            u(left)=1~@ boundary=periodic § 2:1: the grid is periodic along x, so it has no side 'left'; remove the line
            u(edges)=1~@ boundary=periodic § 2:1: the grid is periodic along every axis
            u(top)=1~@ boundary_y=periodic § write @ boundary_y=no-flux
            domain()=x-300 § 2:1: the domain is empty: its formula is positive in no cell of the 256x256 grid
            domain()=x~domain()=y § 3:1: the domain is already given, on line 2
            domain()=x-t § 2:1: the domain stays as it is through a run
            u(lefft)=1 § 2:1: 'lefft' is not a side; did you mean 'left'?
            flux(u,east)=1 § 2:8: 'east' is not a side. The sides are left, right
            w(left)=1 § 2:1: 'w' is not a variable with an equation
            u(left)=2*u § for a Robin condition write flux(u,left)
            v'=0~u(left)=v~v(edges)=u § cannot read a variable that is given there
            u(left)=d_x(u) § 2:1: a condition may use variables, parameters, coordinates, the time and average
            v'=u~flux(v,left)=1 § 3:1: the equation of 'v' has no derivative in space to carry this flux
            v'=-d_x(v)~flux(v,left)=1 § 3:1: no term in the equation of 'v' carries a flux through this side
            v'=d_yy(v)~flux(v,left)=1 § write the transport with advect, or give a value, as in v(left)=1
            v'=u~v(left)=1 § 3:1: no operator in space reads 'v', so this value would have no effect
            d_x(u,left)=1 § 2:1: nothing calls this function; a side takes a value, as in u(left)=1, or what flows in
            flux(left,u)=1 § 2:1: nothing calls this function; a side takes a value
            flux(u)=1 § where 'edges' names all sides
            flux(left)=1 § 2:1: a flux names its variable and its side, as in flux(u,left)=1
            u(1)=0 § 2:3: a function's argument must be a name, not a number; a starting value is u(0)=formula
            u(x)=x § A starting value is u(0)=formula
            domain=x-3 § 2:1: nothing reads 'domain'; to choose the cells that exist, write domain()=formula
            domain(x,y)=x-3 § 2:1: nothing calls this function; to choose the cells that exist
            @ boundary_left=fixed § 2:3: unknown option 'boundary_left'; there are boundary, boundary_x
            @ size=20,20 § 2:11: the numbers of a size are joined by x
            @ dy=0.2, dx=0.1 § 2:3: cells have one spacing, dx, along every axis
            @ dx=1/20 § 2:6: expected a plain number for dx; an option takes no formula
            v''=u § 2:1: an equation of second order in time takes two lines
            v'=u_xx § 2:4: unknown name 'u_xx'; a derivative is written d_xx(u)
            v'=div(u) § 2:4: unknown function 'div'; the operators in space are d_x
            v'=d_xxxxx(u) § 2:4: a derivative names at most 4 axes
            v'=d_xxxx(d_yyyy(d_x(u))) § 2:4: the operators here add up to a derivative of order 9
            v'=advect(u) § 2:4: expected advect(f, vx)
            """)
    void aMistakeIsRefusedWithItsPlaceAndRemedy(String lines, String message) {
        String text = "u'=laplacian(u)\n" + lines.replace('~', '\n');
        assertThatThrownBy(() -> start(gpu, model(text).backend(Backend.CPU)))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("test.ode:", message);
    }

    @Test
    void aNameThatTheFileDefinesHidesOurs() {
        String text = """
                u'=flux(u,2)+Average(1,3)+d_x(1)+half(2)
                flux(u,right)=0*u+right
                average(a,b)=(a+b)/2
                d_x(a)=3*a
                half(top)=top/2
                """;
        try (Simulation sim = until(gpu, model(text).timeStep(1), 1)) {
            assertThat(sim.grid().cells()).isOne();
            assertThat(sim.field("u").get(0)).isCloseTo(8, within(1e-12));
        }
    }

    @Test
    void aNamedSideTakesPrecedenceOverTheEdgesAndTheGridsBoundary() {
        String rod = "u'=laplacian(u)\n@ size=4, total=60, boundary=fixed\n";
        assertThat(steady(rod + "u(left)=8")).containsExactly(new double[] {7, 5, 3, 1}, within(1e-6));
        assertThat(steady(rod + "u(left)=9\nu(edges)=1")).containsExactly(new double[] {8, 6, 4, 2}, within(1e-6));
        assertThat(steady(rod + "flux(u,left)=2")).containsExactly(new double[] {7, 5, 3, 1}, within(2e-3));
    }

    private double[] steady(String text) {
        try (Simulation sim = until(gpu, model(text).backend(Backend.CPU), 60)) {
            return sim.field("u").readDoubles();
        }
    }

    @Test
    void aHeldValueEntersAPorousMediumThatIsDry() {
        // In the steady state u² falls linearly.
        double[] u = steady("u'=diffuse(u,u)\nu(left)=2\nu(right)=0\n@ size=4, total=60");
        Arrays.setAll(u, i -> u[i] * u[i]);
        assertThat(u).containsExactly(new double[] {3.5, 2.5, 1.5, 0.5}, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void theEdgesOfADiscAreItsWall(Backend backend) {
        String text =
                "u'=laplacian(u)+4\ndomain()=0.9-sqrt((x-1)^2+(y-1)^2)\nu(edges)=x\n@ size=24x24, dx=0.08333, total=1\n"
                        + "aux error=abs(u-x-0.81+(x-1)^2+(y-1)^2)";
        try (Simulation sim = until(gpu, model(text).backend(backend), 1)) {
            // The steps of the wall lie up to half a cell from the circle, where the slope is 1.8.
            assertThat(sim.field("error").max()).isLessThan(1.8 * 0.08333 / 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theDomainFollowsTheSizeAndItsParameters(Backend backend) {
        Model model = model("par r=3\nu'=laplacian(u)\nu(0)=1\ndomain()=length_x-r-x\n@ size=8")
                .backend(backend)
                .build();
        try (Simulation sim = Simulation.start(gpu, model, Settings.defaults().withGrid(grid -> grid.withSize(12)))) {
            assertThat(sim.grid().cells()).isEqualTo(9);
            sim.set("r", 1);
            sim.advanceTo(1);
            assertThat(sim.grid().cells()).isEqualTo(11);
            assertThat(sim.field("u").mean()).isOne();
        }
    }

    @Test
    void aTermThatAParameterSwitchesOnInMidRunGetsItsPasses() {
        // A checkerboard is an eigenvector of the periodic Laplacian, with -8.
        String text = "par g=0\nu'=-g*laplacian(laplacian(u))\nu(0)=cos(pi*(x+y-1))\n"
                + "@ size=4x4, boundary=periodic, meth=euler, dt=0.01";
        try (Simulation sim = until(gpu, model(text).backend(Backend.GPU), 0.01)) {
            sim.set("g", 1);
            sim.advanceTo(0.02);
            assertThat(sim.field("u").get(0, 0)).isCloseTo(1 - 0.64, within(1e-6));
        }
    }

    @Test
    void fibresDiffuseAFormulaTowardsHeldSides() {
        // Across the fibres, 0.25 (2 u)'' = -1 between two sides at 1, which puts a parabola of height 4 on a strip of
        // 4.
        Grid strip = Grid.of(16, 2).withSpacing(0.25).withFibres(0, 1, 0);
        String text = "u'=diffuse(2*u,1,0.25)+1\nu(left)=1\nu(right)=1\naux error=abs(u-1-x*(4-x))";
        try (Simulation sim = until(gpu, model(text, strip).backend(Backend.CPU).duration(60), 60)) {
            assertThat(sim.field("error").max()).isCloseTo(0.25 * 0.25 / 4, within(1e-5));
        }
    }

    @Test
    void manyCoupledVariablesAreAnalysedOneByOne() {
        String text = "u[0..199]'=-d_xxxx(u[j])\n@ size=4, dt=1";
        assertThatThrownBy(() -> start(gpu, model(text).backend(Backend.CPU))).hasMessageContaining("is 0.174");
    }

    @Test
    void aCheckpointIsRefusedAfterAConditionIsRemoved(@TempDir Path folder) throws IOException {
        String text = "u'=laplacian(u)\n@ size=4, dt=0.1\n";
        try (Simulation held = until(gpu, model(text + "u(left)=1").backend(Backend.CPU), 1);
                Simulation free = start(gpu, model(text).backend(Backend.CPU))) {
            Checkpoint.save(held, folder.resolve("held.ckpt"));
            assertThatThrownBy(
                            () -> Checkpoint.read(folder.resolve("held.ckpt")).restore(free))
                    .hasMessageContaining("a boundary condition has changed");
        }
    }
}

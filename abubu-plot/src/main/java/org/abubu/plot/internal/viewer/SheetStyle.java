package org.abubu.plot.internal.viewer;

import java.util.List;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.plot.internal.figure.SurfaceChart;
import org.abubu.view.Plot2D;

/** How the user looks at the field of a sheet. The style is kept through changes of field, presets and reloads. */
final class SheetStyle {
    enum Kind {
        FLAT("flat"),
        SURFACE("surface"),
        CHANNELS("two channels");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    Kind kind;

    private double azimuth = SurfaceChart.USUAL_AZIMUTH;
    private double elevation = SurfaceChart.USUAL_ELEVATION;
    private boolean turned;

    SheetStyle(InitialView initial, ViewerSetup setup, Grid grid) {
        kind = switch (initial.kind()) {
            case InitialView.SURFACE -> Kind.SURFACE;
            case InitialView.CHANNELS -> Kind.CHANNELS;
            default -> Kind.FLAT;
        };
        if (setup.camera != null && grid.dimensions() < 3) {
            SurfaceChart.checkCamera(setup.camera[0], setup.camera[1]);
            turn(setup.camera[0] - azimuth, setup.camera[1] - elevation);
        }
    }

    static boolean suits(Grid grid) {
        return grid.dimensions() == 2 && grid.width() > 1 && grid.height() > 1;
    }

    /** Moves the camera round a surface and up, in degrees. */
    void turn(double around, double up) {
        azimuth = Math.IEEEremainder(azimuth + around, 360);
        elevation = Math.max(SurfaceChart.LOWEST, Math.min(SurfaceChart.HIGHEST, elevation + up));
        turned = true;
    }

    /** Returns a surface that follows the camera. The angles are rounded as the command would be given them. */
    FigureRenderer surface(Plot2D plot) {
        FigureRenderer figure = FigureRenderer.of(plot.gpu(), scope -> new SurfaceChart(scope, plot));
        SurfaceChart chart = (SurfaceChart) figure.chart;
        figure.beforeDraw = () -> chart.turnTo(Numbers.round(azimuth, 4), Numbers.round(elevation, 4));
        return figure;
    }

    List<String> cameraOption() {
        return turned
                ? List.of("--camera=" + ShortNumbers.of(azimuth, 4) + "," + ShortNumbers.of(elevation, 4))
                : List.of();
    }
}

package org.abubu.internal.volume;

import java.util.List;
import org.abubu.Solver;
import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** Everything that decides where rays meet the tissue. Rays are cast again only when this changes. */
public record Viewpoint(TissueShape shape, Camera camera, List<CutPlane> cuts, double aspect) {
    /** Gives a solver the uniforms of scene.glsl. */
    Solver describeTo(Solver solver) {
        Matrix4f view = camera.view(shape);
        Matrix4f projection = camera.projection(shape, aspect);
        Vector3f eye = view.origin(new Vector3f());
        double[] planes = new double[4 * CutPlane.MOST];
        for (int i = 0; i < cuts.size(); i++) {
            System.arraycopy(cuts.get(i).plane(shape.cells), 0, planes, 4 * i, 4);
        }
        return shape.describeTo(solver)
                .set("eye", eye.x, eye.y, eye.z)
                .set("axes", view.get3x3(new Matrix3f()).transpose())
                .set("lens", 1 / projection.m00(), 1 / projection.m11())
                .set("farthest", (Camera.DISTANCE + 2) * shape.radius)
                .set("cuts", planes);
    }

    /** Returns the matrix from cells to the picture. */
    Matrix4f toPicture() {
        return camera.projection(shape, aspect).mul(camera.view(shape));
    }
}

// Ends a compute shader. The last work group along an axis may reach beyond the items that were asked for.
uniform uvec3 abubu_workSize;

void main() {
  if (all(lessThan(gl_GlobalInvocationID, abubu_workSize))) abubu_item();
}

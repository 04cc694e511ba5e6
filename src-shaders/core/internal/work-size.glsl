// Ends a compute shader. The last work group along an axis may reach beyond the items that were asked for. A shader with
// barriers has whole groups, and must not seem to branch.
uniform uvec3 abubu_workSize;

int abubu_itemIndex() {
  uvec3 at_ = gl_GlobalInvocationID;
  return int(at_.x + abubu_workSize.x * (at_.y + abubu_workSize.y * at_.z));
}

void main() {
  if (WHOLE_GROUPS || all(lessThan(gl_GlobalInvocationID, abubu_workSize))) abubu_item();
}

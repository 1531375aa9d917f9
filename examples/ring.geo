// The square [-1, 1]^2 less [-0.5, 0.5]^2, in triangles that shrink towards the inner corners.
// Mesh it with: gmsh -2 ring.geo
For k In {0 : 1}
  r = 1 - k / 2; h = k ? 0.04 : 0.25; i = 4 * k;
  Point(i + 1) = {-r, -r, 0, h}; Point(i + 2) = {r, -r, 0, h};
  Point(i + 3) = {r, r, 0, h}; Point(i + 4) = {-r, r, 0, h};
  For j In {1 : 4}
    Line(i + j) = {i + j, i + j % 4 + 1};
  EndFor
  Curve Loop(k + 1) = {i + 1 : i + 4};
EndFor
Transfinite Curve{5 : 8} = 13 Using Bump 0.05;
Plane Surface(1) = {1, 2};
Physical Surface("ring") = {1};

// The channel and cylinder of Schäfer and Turek's benchmark 2D-1.
// gmsh -2 cylinder.geo
Mesh.ElementOrder = 2;
Point(1) = {0, 0, 0}; Point(2) = {2.2, 0, 0}; Point(3) = {2.2, 0.41, 0}; Point(4) = {0, 0.41, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Point(10) = {0.2, 0.2, 0};
For j In {1:4}
  Point(10 + j) = {0.2 + 0.05*Cos(j*Pi/2), 0.2 + 0.05*Sin(j*Pi/2), 0};
EndFor
For j In {1:4}
  Circle(10 + j) = {10 + j, 10, 11 + j % 4};
EndFor
Curve Loop(1) = {1:4}; Curve Loop(2) = {11:14};
Plane Surface(1) = {1, 2};
// Cells grow with the distance from the cylinder: quickly near it, slowly down the wake.
Field[1] = MathEval;
Field[1].F = "Min(0.009 + 0.28*(Sqrt((x - 0.2)^2 + (y - 0.2)^2) - 0.05), 0.032 + 0.06*Sqrt((x - 0.2)^2 + (y - 0.2)^2))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {1, 3};
Physical Curve("cylinder") = {11:14};
Physical Surface("fluid") = {1};

// A tapered bracket with a pin hole and a lightening hole, in metres.
// gmsh -2 bracket.geo
Mesh.ElementOrder = 2;
h = 0.014;
nose = 0.03; slope = 0.1;
Point(1) = {0, 0.05, 0, h/2}; Point(2) = {0, -0.05, 0, h/2};
Point(3) = {0.2 + nose*Sin(slope), -nose*Cos(slope), 0, h};
Point(4) = {0.2 + nose, 0, 0, h};
Point(5) = {0.2 + nose*Sin(slope), nose*Cos(slope), 0, h};
For i In {1:2}
  cx = 0.32 - 0.12*i; r = 0.006 + 0.006*i; t = 10*i;
  Point(t) = {cx, 0, 0, h};
  For j In {1:4}
    Point(t + j) = {cx + r*Cos(j*Pi/2), r*Sin(j*Pi/2), 0, 0.6*h};
  EndFor
  For j In {1:4}
    Circle(t + j) = {t + j, t, t + 1 + j % 4};
  EndFor
  Curve Loop(t) = {t + 1:t + 4};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Circle(3) = {3, 10, 4}; Circle(4) = {4, 10, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1, 10, 20};
Physical Curve("clamp") = {1};
Physical Curve("pin") = {11:14};
Physical Surface("steel") = {1};

// A quarter of a square plate with a round hole, in millimetres.
// gmsh -2 hole.geo
r = 10; w = 150;
Point(1) = {0, 0, 0}; Point(2) = {r, 0, 0, 1.2}; Point(3) = {w, 0, 0, 35};
Point(4) = {w, w, 0, 45}; Point(5) = {0, w, 0, 35}; Point(6) = {0, r, 0, 1.2};
Line(1) = {2, 3}; Line(2) = {3, 4}; Line(3) = {4, 5}; Line(4) = {5, 6}; Circle(5) = {6, 1, 2};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Physical Curve("bottom") = {1};
Physical Curve("right") = {2};
Physical Curve("top") = {3};
Physical Curve("left") = {4};
Physical Curve("hole") = {5};
Physical Surface("plate") = {1};
Mesh.ElementOrder = 2;

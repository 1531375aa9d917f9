// A base of 52 × 40 × 4 mm with five fins, 2 mm thick and 30 mm high, in metres.
// gmsh -3 heat-sink.geo
Point(1) = {0, 0, 0};
edge[] = Extrude {0, 0.04, 0} { Point{1}; Layers{10}; };
side = edge[1];
// Strips lie in turn under a fin and under a gap.
For i In {0:8}
  strip[] = Extrude {i % 2 ? 0.0105 : 0.002, 0, 0} { Curve{side}; Layers{i % 2 ? 3 : 1}; Recombine; };
  side = strip[0];
  underside[] += strip[1];
EndFor
For i In {0:8}
  block[] = Extrude {0, 0, 0.004} { Surface{underside[i]}; Layers{2}; Recombine; };
  base[] += block[1];
  If (i % 2 == 0)
    fin[] = Extrude {0, 0, 0.03} { Surface{block[0]}; Layers{{1, 1, 1}, {0.15, 0.5, 1}}; Recombine; };
    fins[] += fin[1];
  EndIf
EndFor
Physical Surface("underside") = {underside[]};
Physical Volume("base") = {base[]};
Physical Volume("fins") = {fins[]};

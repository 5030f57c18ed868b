// Surfaces on which the foot of a perpendicular must be found by iteration.
#pragma once

#include <array>

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"

namespace scallop {

struct SurfaceJet {
  Vec3 point, du, dv, duu, duv, dvv;
};

// The second derivatives of half the squared distance to a point. Where they are not positive, an offset
// through that point has folded.
struct Stiffness {
  Stiffness(const SurfaceJet& jet, const Vec3& away, double curvatureShare)
      : uu(dot(jet.du, jet.du) - curvatureShare * dot(away, jet.duu)),
        uv(dot(jet.du, jet.dv) - curvatureShare * dot(away, jet.duv)),
        vv(dot(jet.dv, jet.dv) - curvatureShare * dot(away, jet.dvv)) {}

  double determinant() const { return uu * vv - uv * uv; }
  bool positive() const { return uu > 0 && determinant() > 0; }

  double uu, uv, vv;
};

class FreeForm : public Surface {
 public:
  SurfacePoint at(Vec2 uv) const final;
  Foot project(const Vec3& p, Vec2 hint) const final;
  virtual SurfaceJet jet(Vec2 uv) const = 0;
  // May leave out the second derivatives.
  virtual SurfaceJet firstJet(Vec2 uv) const { return jet(uv); }
  // Its parameters, without its extensions.
  const Box2& naturalBox() const { return natural_; }

 protected:
  // To be called once `jet` works. Finds which sides of `natural` close up, and which are poles.
  void setNaturalBox(const Box2& natural, std::array<bool, 2> periodic);
  // A curve whose speed jumps where it closes has no period, though a surface that is swept along it has.
  Vec2 inFirstTurn(Vec2 uv) const { return wrapNear(uv, natural_.centre(), period()); }

 private:
  Vec3 normalAt(Vec2 uv, const SurfaceJet& jet) const;
  bool closesSmoothly(int axis) const;
  double lengthOfSide(int axis, double value) const;
  double extensionAlong(int axis) const;

  Box2 natural_;
  Box2 clearOfPoles_;
  Vec2 longestStep_;
};

// profile(u) + v direction.
class Extrusion final : public FreeForm {
 public:
  Extrusion(CurvePtr profile, const Vec3& direction, const Box2& natural, std::vector<double> breaks);
  SurfaceJet jet(Vec2 uv) const override;
  std::vector<double> breaks(int axis) const override { return axis == 0 ? breaks_ : std::vector<double>(); }

 private:
  CurvePtr profile_;
  Vec3 direction_;
  std::vector<double> breaks_;
};

// profile(v) turned by u about an axis.
class Revolution final : public FreeForm {
 public:
  Revolution(CurvePtr profile, const Vec3& origin, const Vec3& axis, const Box2& natural, std::vector<double> breaks);
  SurfaceJet jet(Vec2 uv) const override;
  std::vector<double> breaks(int axis) const override { return axis == 1 ? breaks_ : std::vector<double>(); }

 private:
  CurvePtr profile_;
  Vec3 origin_, axis_;
  std::vector<double> breaks_;
};

// spine(u) + v ruling(u).
class Ruled final : public FreeForm {
 public:
  Ruled(CurvePtr spine, CurvePtr ruling, const Box2& natural);
  SurfaceJet jet(Vec2 uv) const override;

 private:
  CurvePtr spine_, ruling_;
};

// The points at a radius from spine(v). The angle u is measured from `reference(v)`; the normal points away.
class Tube final : public Surface {
 public:
  Tube(CurvePtr spine, CurvePtr reference, double radius, double first, double last, bool closed);
  SurfacePoint at(Vec2 uv) const override;
  Foot project(const Vec3& p, Vec2 hint) const override;

 private:
  CurvePtr spine_, reference_;
  double radius_;
};

}  // namespace scallop

package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.overflowError;

/** A complex number, and its arithmetic. */
final class Complex extends Instance {
  /** Up to here, a whole exponent is applied by multiplying, which keeps small results exact. */
  private static final int LARGEST_MULTIPLIED_POWER = 100;

  final double real;
  final double imaginary;

  Complex(TypeObject type, double real, double imaginary) {
    super(type);
    this.real = real;
    this.imaginary = imaginary;
  }

  Complex(double real, double imaginary) {
    this(Types.COMPLEX, real, imaginary);
  }

  boolean isZero() {
    return real == 0 && imaginary == 0;
  }

  Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  Complex minus(Complex other) {
    return new Complex(real - other.real, imaginary - other.imaginary);
  }

  Complex times(Complex other) {
    return new Complex(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  /** Smith's method, which scales by the divisor's larger part to avoid overflow. */
  Complex dividedBy(Complex other) {
    if (other.isZero()) {
      throw Errors.zeroDivision("complex division by zero");
    }
    if (Math.abs(other.real) >= Math.abs(other.imaginary)) {
      double ratio = other.imaginary / other.real;
      double scale = other.real + other.imaginary * ratio;
      return new Complex((real + imaginary * ratio) / scale, (imaginary - real * ratio) / scale);
    }
    double ratio = other.real / other.imaginary;
    double scale = other.real * ratio + other.imaginary;
    return new Complex((real * ratio + imaginary) / scale, (imaginary * ratio - real) / scale);
  }

  double magnitude() {
    double magnitude = Math.hypot(real, imaginary);
    if (Double.isInfinite(magnitude) && Double.isFinite(real) && Double.isFinite(imaginary)) {
      throw overflowError("absolute value too large");
    }
    return magnitude;
  }

  Complex power(Complex exponent) {
    boolean isSmallWhole =
        exponent.imaginary == 0
            && exponent.real == Math.rint(exponent.real)
            && Math.abs(exponent.real) <= LARGEST_MULTIPLIED_POWER;
    Complex result = isSmallWhole ? wholePower((int) exponent.real) : polarPower(exponent);
    if (Double.isInfinite(result.real) || Double.isInfinite(result.imaginary)) {
      throw overflowError("complex exponentiation");
    }
    return result;
  }

  private Complex wholePower(int exponent) {
    Complex one = new Complex(1, 0);
    Complex result = one;
    Complex square = this;
    for (int bits = Math.abs(exponent); bits > 0; bits >>= 1) {
      if ((bits & 1) != 0) {
        result = result.times(square);
      }
      square = square.times(square);
    }
    if (exponent < 0 && result.isZero()) {
      throw powerOfZero();
    }
    return exponent < 0 ? one.dividedBy(result) : result;
  }

  private Complex polarPower(Complex exponent) {
    if (isZero()) {
      if (exponent.imaginary != 0 || exponent.real < 0) {
        throw powerOfZero();
      }
      return new Complex(0, 0);
    }
    double radius = Math.hypot(real, imaginary);
    double angle = Math.atan2(imaginary, real);
    double length = radius == 1 ? 1 : Math.pow(radius, exponent.real);
    double phase = angle * exponent.real;
    if (exponent.imaginary != 0) {
      length /= Math.exp(angle * exponent.imaginary);
      phase += exponent.imaginary * Math.log(radius);
    }
    if (Double.isInfinite(phase)) {
      throw powerOfZero(); // C's cosine reports a domain error, which CPython words this way.
    }
    return new Complex(length * Math.cos(phase), length * Math.sin(phase));
  }

  private static RuntimeException powerOfZero() {
    return Errors.zeroDivision("0.0 to a negative or complex power");
  }
}

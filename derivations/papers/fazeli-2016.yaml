heading: Fazeli (2016)
method: fazeli-2016
comparisons:
  - what: Formulas
    where: Examples 1 to 3
    quantity: formula
    printed:
      f(1); k = 2: h*f(1) = -2/3*y(0) + 2/3*y(1) + h/3*f(2)
      y(2); k = 2: y(2) - 4/3*y(1) = -1/3*y(0) + 2/3*h*f(2)
      f(1); k = 3: h*f(1) = -4/11*y(0) - 4/11*y(1) + 8/11*y(2) - h/11*f(3)
      f(2); k = 3: h*f(2) = 5/22*y(0) - 28/22*y(1) + 23/22*y(2) + 4/22*h*f(3)
      y(4); k = 4: y(4) - 16/25*y(1) + 36/25*y(2) - 48/25*y(3) = -3/25*y(0) + 12/25*h*f(4)

  - what: Formula
    where: Example 2
    quantity: checkedFormula
    printed:
      y(3); k = 3: y(3) - 8/11*y(1) - 6/11*y(2) = 3/11*y(0) + 24/11*h*f(3)
    differs:
      - rows: all
        why: In our copy the last row is not the three-step BDF that (2.5) defines. With one sign changed, its coefficients are those of a formula for y(4).

  - what: Quadrature weights W and b
    where: Examples 1 to 3
    quantity: quadrature
    printed:
      0..1; k = 2: 3/2, -1/2
      0..2; k = 2: 2, 0
      0..1; k = 3: 23/12, -4/3, 5/12
      0..2; k = 3: 7/3, -2/3, 1/3
      0..3; k = 3: 9/4, 0, 3/4
      0..1; k = 4: 55/24, -59/24, 37/24, -3/8
      0..2; k = 4: 8/3, -5/3, 4/3, -1/3
      0..3; k = 4: 21/8, -9/8, 15/8, -3/8
      0..4; k = 4: 8/3, -4/3, 8/3, 0

  - what: Claims
    where: Examples 1 and 2
    quantity: claim
    reading: A0-stability is tested exactly at 441 points, with z and w powers of two from -1/1024
      to -1024. That is evidence, not a proof.
    printed:
      order; k = 2: 2
      order; k = 3: 3
      stable for z, w < 0; k = 2: yes

  - what: Correct digits, problem I
    where: Table 1
    quantity: correctDigits
    problem: volterra-growth
    reading: Steps and errors are taken as for Table 2. Our copy of the kernel has s(1 + 2s); we take
      t(1 + 2t) exp(s(t - s)) y(s), which fits the stated solution.
    printed:
      k = 3; N = 24: 1.64
      k = 3; N = 48: 2.74
      k = 3; N = 96: 3.75
      k = 4; N = 16: 4.11
      k = 4; N = 32: 5.43
      k = 4; N = 64: 6.71
    differs:
      - rows: all
        remark: We find fewer correct digits than are printed.

  - what: Correct digits, problem II
    where: Table 2
    quantity: correctDigits
    problem: volterra-cosine
    reading: We take N = 2^m as the paper says for k = 4, and N = 3 × 2^m for k = 3, whose blocks
      do not fit 2^m steps. We take the largest error on the mesh, not the error at its end.
    printed:
      k = 3; N = 24: 5.38
      k = 3; N = 48: 6.31
      k = 3; N = 96: 7.22
      k = 4; N = 16: 6.41
      k = 4; N = 32: 7.64
      k = 4; N = 64: 8.86
    differs:
      - rows: [k = 4; N = 16, k = 4; N = 32, k = 4; N = 64]
        within: 0.05

  - what: Observed order, problem II, m = 7
    where: Table 2
    quantity: observedOrder
    problem: volterra-cosine
    options: [slow]
    reading: We take N = 2^m as the paper says for k = 4, and N = 3 × 2^m for k = 3, whose blocks
      do not fit 2^m steps. We take the largest error on the mesh, not the error at its end.
    printed:
      k = 3; N = 384: 3.01
      k = 4; N = 128: 4.04
note: The paper prints no error constants. The orders below are those of the blocks on ordinary equations.

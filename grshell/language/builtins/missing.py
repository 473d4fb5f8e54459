"""Well-known Maple functions that grshell lacks, which must not pass for unknown functions.

A name that may well be someone's own function, such as Psi, Zeta, Beta or norm, is not listed.
"""

_FAMILIES = (
    # Plots
    """implicitplot implicitplot3d contourplot contourplot3d densityplot fieldplot
    polarplot logplot loglogplot semilogplot spacecurve pointplot listplot textplot odeplot DEplot
    phaseportrait animate animate3d display smartplot plotsetup""",
    # Equations
    """fsolve pdsolve rsolve isolve msolve eliminate RootOf DESol allvalues roots realroot odetest
    pdetest odeadvisor dchange changevar casesplit rifsimp minimize maximize extrema""",
    # Calculus
    """mtaylor coeftayl residue implicitdiff intparts Intat intat laplace invlaplace fourier
    invfourier mellin hankel discont iscont singular powseries pade""",
    # Algebra
    """evala radfield factors sqrfree resultant discrim primpart divide gcdex compoly completesquare
    trigsubs applyrule applyop patmatch subsindets evalindets frontend freeze thaw testeq verify
    ifactor ifactors isprime ithprime nextprime isqrt surd polar identify fnormal evalhf evalr
    piecewise randpoly interp""",
    # Linear algebra
    """evalm det inverse transpose multiply matadd scalarmul linsolve eigenvals eigenvalues
    eigenvects eigenvectors charpoly jacobian hessian dotprod crossprod nullspace gausselim
    submatrix rowdim coldim diag Determinant MatrixInverse Transpose Trace Eigenvalues Eigenvectors
    LinearSolve Multiply MatrixMatrixMultiply MatrixVectorMultiply CharacteristicPolynomial
    IdentityMatrix DiagonalMatrix DotProduct CrossProduct Jacobian NullSpace""",
    # Special functions
    """hypergeom MeijerG Heaviside Dirac dilog polylog lnGAMMA pochhammer EllipticE EllipticF
    EllipticK EllipticPi JacobiSN JacobiCN JacobiDN WeierstrassP AiryAi AiryBi HankelH1 HankelH2
    KummerM KummerU WhittakerM WhittakerW HeunB HeunC HeunD HeunG HeunT HermiteH LaguerreL
    ChebyshevT ChebyshevU GegenbauerC JacobiP SphericalY FresnelC FresnelS MathieuC MathieuS""",
    # Programs and files
    """macro define parse traperror timelimit forget anames about getassumptions addproperty rand
    randomize fortran writeto appendto fopen fclose fprintf readline readdata writedata
    readstat sscanf system ssystem mkdir showstat""",
)
MISSING_FUNCTIONS = frozenset(name for family in _FAMILIES for name in family.split())

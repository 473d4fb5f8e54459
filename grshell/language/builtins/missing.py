"""Well-known Maple functions that grshell lacks, which must not pass for unknown functions.

A name that may well be someone's own function, such as Psi, Zeta, Beta or norm, is not listed.
A call of one of MISSING_FUNCTIONS is refused. One of UNKNOWN_FUNCTIONS stays an unknown function,
as scripts may rely on, and gets a warning.
"""

_FAMILIES = (
    # Plots
    """implicitplot implicitplot3d contourplot contourplot3d densityplot fieldplot
    polarplot logplot loglogplot semilogplot spacecurve pointplot listplot textplot odeplot DEplot
    phaseportrait animate animate3d display smartplot plotsetup""",
    # Equations
    """fsolve pdsolve rsolve isolve msolve eliminate DESol roots realroot odetest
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

_UNKNOWN_FAMILIES = (
    # Plots
    """complexplot complexplot3d conformal coordplot cylinderplot sphereplot fieldplot3d gradplot
    gradplot3d inequal listplot3d listcontplot listdensityplot matrixplot pointplot3d polygonplot
    surfdata textplot3d tubeplot display3d DEplot3d dfieldplot PDEplot setoptions""",
    # Equations
    """Solve Isolate PolynomialSystem SolveTools Groebner Basis gbasis NormalForm intsolve dsubs
    declare undeclare separability dpolyform convertsys Minimize Maximize NLPSolve LPSolve
    LeastSquares leastsqrs NextZero Roots sturm sturmseq solvefor""",
    # Calculus
    """Limit Sum Product Eval Normal Expand Factor Simplify Series Taylor Integrate laurent
    multiseries leadterm fdiff fracdiff Doubleint Tripleint Lineint IntegrationTools Change Parts
    integrand simpson trapezoid ApproximateInt EulerLagrange eulermac chebyshev minimax ztrans
    invztrans invmellin fouriercos fouriersin hilbert invhilbert FFT iFFT fdiscont
    FunctionAdvisor Gradient Divergence Curl Laplacian Hessian Wronskian wronskian diverge
    laplacian curl grad""",
    # Algebra
    """evalrC evalapply powsubs simpl Factors AFactor afactor Gcd Rem Quo Resultant Discriminant
    prem sprem content icontent cfrac confrac parfrac fraction ratrecon psqrt proot root iroot
    issqr igcdex modp mods modp1 prevprime divisors multinomial doublefactorial numbcomb numbperm
    permute choose CompleteSquare CoefficientList CoefficientVector PolynomialInterpolation
    spline Spline coulditbe hasassumptions argument sign frac Complex Float ilog ilog2 ilog10
    unwindK""",
    # Linear algebra
    """adjoint Adjoint augment stackmatrix blockmatrix concat delcols delrows gaussjord innerprod
    minor Minor permanent Rank Dimensions RowDimension ColumnDimension Row Column Diagonal
    SubMatrix SubVector ZeroMatrix ZeroVector UnitVector RandomMatrix randmatrix MatrixAdd
    MatrixPower MatrixExponential exponential MatrixScalarMultiply ScalarMultiply VectorAdd
    VectorNorm MatrixNorm Norm Normalize normalize GramSchmidt HermitianTranspose htranspose
    GaussianElimination ReducedRowEchelonForm rref LUDecomposition QRDecomposition JordanForm
    jordan SingularValues GenerateMatrix genmatrix MinimalPolynomial minpoly OuterProductMatrix
    KroneckerProduct KroneckerDelta LeviCivita vectdim""",
    # Special functions
    """AngerJ WeberE StruveH StruveL KelvinBer KelvinBei KelvinKer KelvinKei LommelS1 LommelS2
    BesselJZeros BesselYZeros AiryAiZeros AiryBiZeros CoulombF CylinderD CylinderU CylinderV
    EllipticCE EllipticCK EllipticCPi EllipticModulus EllipticNome JacobiAM JacobiCD JacobiCS
    JacobiDC JacobiDS JacobiNC JacobiND JacobiNS JacobiSC JacobiSD JacobiZeta JacobiTheta1
    JacobiTheta2 JacobiTheta3 JacobiTheta4 InverseJacobiAM InverseJacobiSN InverseJacobiCN
    InverseJacobiDN WeierstrassPPrime WeierstrassSigma WeierstrassZeta HeunBPrime HeunCPrime
    HeunDPrime HeunGPrime HeunTPrime MathieuA MathieuB MathieuCE MathieuSE MathieuCPrime
    MathieuSPrime MathieuFloquet AppellF1 AppellF2 AppellF3 AppellF4 Hypergeom LerchPhi Fresnelf
    Fresnelg dawson Ssi Wrightomega GaussAGM bernoulli euler harmonic fibonacci Stirling1
    Stirling2 stirling1 stirling2""",
    # Lists, strings and programs
    """andmap ormap selectremove foldl foldr hastype hasfun typematch depends lowerbound upperbound
    rtable ListTools Flatten Reverse MakeUnique Search substring searchtext SearchText
    StringTools nprintf printlevel showtime tracelast stopat ASSERT Describe Explore
    codegen CodeGeneration optimize makeproc Fortran Matlab ExportMatrix ImportMatrix writeline
    fscanf""",
)
UNKNOWN_FUNCTIONS = frozenset(name for family in _UNKNOWN_FAMILIES for name in family.split())

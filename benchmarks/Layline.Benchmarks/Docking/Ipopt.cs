using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Layline.Benchmarks.Docking;

/// <summary>IPOPT, through its C interface, with its default options and no printing. It runs one solve at a time.</summary>
internal static unsafe partial class Ipopt
{
    private const string Library = "ipopt";

    private static ShootingProgram _program = null!;
    private static long _callbackTicks;
    private static int _iterations;

    /// <exception cref="DllNotFoundException">It is not installed.</exception>
    public static void Load() => NativeLibrary.Load(Library, typeof(Ipopt).Assembly, null);

    public static Solution Solve(ShootingProgram program)
    {
        (_program, _callbackTicks) = (program, 0);
        nint problem = CreateIpoptProblem(program.Guess.Length, program.Lower, program.Upper, program.Least.Length, program.Least,
            program.Most, program.JacobianPlaces.Count, program.HessianPlaces.Count, firstIndex: 0,
            &Cost, &Constraints, &Gradient, &Jacobian, &Hessian);
        try
        {
            if (AddIpoptIntOption(problem, "print_level", 0) * AddIpoptStrOption(problem, "sb", "yes") == 0
                || SetIntermediateCallback(problem, &Iterated) == 0)
                throw new InvalidOperationException("IPOPT refused an option.");
            double cost = 0;
            (int status, double ms) = DockingReport.Once(() => IpoptSolve(problem, [.. program.Guess], 0, out cost, 0, 0, 0, 0));
            return new Solution(status, cost, _iterations, ms, Stopwatch.GetElapsedTime(0, _callbackTicks).TotalMilliseconds);
        }
        finally
        {
            FreeIpoptProblem(problem);
        }
    }

    private static int Timed(double* x, int isNew, Action work)
    {
        long began = Stopwatch.GetTimestamp();
        if (isNew != 0)
            _program.MoveTo(x);
        work();
        _callbackTicks += Stopwatch.GetTimestamp() - began;
        return 1;
    }

    private static int Describe(List<(int Row, int Column)> places, int* rows, int* columns)
    {
        for (int n = 0; n < places.Count; n++)
            (rows[n], columns[n]) = places[n];
        return 1;
    }

    [UnmanagedCallersOnly]
    private static int Cost(int n, double* x, int isNew, double* cost, nint user) => Timed(x, isNew, () => *cost = _program.Cost());

    [UnmanagedCallersOnly]
    private static int Gradient(int n, double* x, int isNew, double* values, nint user) => Timed(x, isNew, () => _program.Gradient(values));

    [UnmanagedCallersOnly]
    private static int Constraints(int n, double* x, int isNew, int m, double* values, nint user) =>
        Timed(x, isNew, () => _program.Constraints(values));

    [UnmanagedCallersOnly]
    private static int Jacobian(int n, double* x, int isNew, int m, int count, int* rows, int* columns, double* values, nint user) =>
        values == null ? Describe(_program.JacobianPlaces, rows, columns) : Timed(x, isNew, () => _program.Jacobian(values));

    [UnmanagedCallersOnly]
    private static int Hessian(int n, double* x, int isNew, double costFactor, int m, double* multipliers, int areNew, int count, int* rows,
        int* columns, double* values, nint user) => values == null
        ? Describe(_program.HessianPlaces, rows, columns)
        : Timed(x, isNew, () => _program.Hessian(costFactor, multipliers, values));

    [UnmanagedCallersOnly]
    private static int Iterated(int mode, int iteration, double cost, double primal, double dual, double mu, double norm, double damping,
        double dualStep, double primalStep, int trials, nint user)
    {
        _iterations = iteration;
        return 1;
    }

    [LibraryImport(Library)]
    private static partial nint CreateIpoptProblem(int n, [In] double[] lower, [In] double[] upper, int m, [In] double[] least,
        [In] double[] most, int inJacobian, int inHessian, int firstIndex,
        delegate* unmanaged<int, double*, int, double*, nint, int> cost,
        delegate* unmanaged<int, double*, int, int, double*, nint, int> constraints,
        delegate* unmanaged<int, double*, int, double*, nint, int> gradient,
        delegate* unmanaged<int, double*, int, int, int, int*, int*, double*, nint, int> jacobian,
        delegate* unmanaged<int, double*, int, double, int, double*, int, int, int*, int*, double*, nint, int> hessian);

    [LibraryImport(Library)]
    private static partial int SetIntermediateCallback(nint problem,
        delegate* unmanaged<int, int, double, double, double, double, double, double, double, double, int, nint, int> callback);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddIpoptIntOption(nint problem, string name, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddIpoptStrOption(nint problem, string name, string value);

    [LibraryImport(Library)]
    private static partial int IpoptSolve(
        nint problem, [In, Out] double[] x, nint constraints, out double cost, nint multipliers, nint lower, nint upper, nint user);

    [LibraryImport(Library)]
    private static partial void FreeIpoptProblem(nint problem);

    /// <summary>How a solve ended, and how much of its time went on evaluating the problem.</summary>
    public sealed record Solution(int Status, double Cost, int Iterations, double Ms, double CallbackMs)
    {
        /// <summary>To its tolerance, or to its acceptable level.</summary>
        public bool Converged => Status is 0 or 1;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Layline.Numerics;

namespace Layline.Search.Control;

/// <summary>
/// Part of a <see cref="Trace"/> as a straight list of instructions, run on a block of cases at once, one to a SIMD lane. It is immutable,
/// and each thread brings its own registers. The inputs are the first registers.
/// </summary>
internal sealed unsafe class Formula
{
    /// <summary>The cases in a block, and so the doubles in a register.</summary>
    public const int Block = 16;

    private readonly Node[] _code;
    private readonly int[] _targets;
    private readonly double[] _constants;
    private readonly ILookup[] _lookups;

    public Formula(Trace trace, IEnumerable<Term> outputs)
    {
        int[] wanted = [.. outputs.Select(trace.NodeOf)];
        Node[] nodes = [.. trace.Nodes];
        int[] uses = CountUses(nodes, trace.Needed(wanted), wanted), registers = new int[nodes.Length];
        Fuse(nodes, uses);

        // A register is used again as soon as its last reader has run, which keeps them all in the cache.
        (List<Node> code, List<int> targets, Stack<int> free) = ([], [], []);
        (_constants, _lookups, Registers) = ([.. trace.Constants], [.. trace.Lookups], trace.Inputs);
        for (int n = 0; n < nodes.Length; n++)
        {
            Node node = nodes[n];
            registers[n] = node.Index;
            if (uses[n] == 0 || node.Operation == Opcode.Input)
                continue;
            for (int argument = 0; argument < Trace.Arity(node); argument++)
            {
                if (--uses[Trace.Operand(node, argument)] == 0)
                    free.Push(registers[Trace.Operand(node, argument)]);
            }

            int Place(int operand) => operand < 0 ? 0 : registers[operand] * Block;
            code.Add(node with { A = Place(node.A), B = Place(node.B), C = Place(node.C) });
            targets.Add(Block * (registers[n] = free.Count > 0 ? free.Pop() : Registers++));
        }

        (_code, _targets, Outputs) = ([.. code], [.. targets], Array.ConvertAll(wanted, node => registers[node]));
    }

    public int Registers { get; }

    /// <summary>The register that each output is left in.</summary>
    public int[] Outputs { get; }

    public int Length => _code.Length;

    /// <summary>Runs a block. The inputs are not kept.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Run(double* registers)
    {
        (Node[] code, int[] targets) = (_code, _targets);
        for (int n = 0; n < code.Length; n++)
        {
            ref Node step = ref code[n];
            Vector512<double>* to = (Vector512<double>*)(registers + targets[n]), a = (Vector512<double>*)(registers + step.A);
            Vector512<double>* b = (Vector512<double>*)(registers + step.B), c = (Vector512<double>*)(registers + step.C);
            if (step.Operation == Opcode.MultiplyAdd)
            {
                to[0] = Vector512.MultiplyAddEstimate(a[0], b[0], c[0]);
                to[1] = Vector512.MultiplyAddEstimate(a[1], b[1], c[1]);
            }
            else if (step.Operation == Opcode.Multiply)
            {
                to[0] = a[0] * b[0];
                to[1] = a[1] * b[1];
            }
            else if (step.Operation == Opcode.Add)
            {
                to[0] = a[0] + b[0];
                to[1] = a[1] + b[1];
            }
            else
            {
                RunRare(step, to, a, b, c);
            }
        }
    }

    private static int[] CountUses(Node[] nodes, bool[] needed, int[] outputs)
    {
        int[] uses = new int[nodes.Length];
        foreach (int output in outputs)
            uses[output] += 2; // never fused away, and never freed
        for (int n = 0; n < nodes.Length; n++)
        {
            for (int argument = 0; needed[n] && argument < Trace.Arity(nodes[n]); argument++)
                uses[Trace.Operand(nodes[n], argument)]++;
        }

        return uses;
    }

    /// <summary>Joins a product that only one sum reads to that sum.</summary>
    private static void Fuse(Node[] nodes, int[] uses)
    {
        for (int n = 0; n < nodes.Length; n++)
        {
            for (int argument = 0; argument < 2 && uses[n] > 0 && nodes[n].Operation == Opcode.Add; argument++)
            {
                int product = Trace.Operand(nodes[n], argument), other = Trace.Operand(nodes[n], 1 - argument);
                if (uses[product] == 1 && nodes[product].Operation == Opcode.Multiply)
                    (nodes[n], uses[product]) = (nodes[product] with { Operation = Opcode.MultiplyAdd, C = other }, 0);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void RunRare(in Node step, Vector512<double>* to, Vector512<double>* a, Vector512<double>* b, Vector512<double>* c)
    {
        for (int lane = 0; step.Operation == Opcode.Look && lane < Block; lane++)
            ((double*)to)[lane] = _lookups[step.Index].At(((double*)a)[lane], ((double*)b)[lane], ((double*)c)[lane]);
        for (int half = 0; step.Operation != Opcode.Look && half < 2; half++)
        {
            to[half] = step.Operation switch
            {
                Opcode.Subtract => a[half] - b[half],
                Opcode.Constant => Vector512.Create(_constants[step.Index]),
                Opcode.Divide => a[half] / b[half],
                Opcode.Sqrt => Vector512.Sqrt(a[half]),
                Opcode.Sin => Vector512.Sin(a[half]),
                _ => Vector512.Cos(a[half]),
            };
        }
    }
}

using System.Runtime.InteropServices;
using Layline.Numerics;

namespace Layline.Search.Control;

internal enum Opcode
{
    Input,
    Constant,
    Add,
    Subtract,
    Multiply,
    Divide,
    Sqrt,
    Sin,
    Cos,
    Look,

    /// <summary>A × B + C. Only a <see cref="Formula"/> makes these.</summary>
    MultiplyAdd,
}

/// <summary>An operation on up to three earlier nodes. An input, a constant or a look-up has its number in <c>Index</c>.</summary>
internal readonly record struct Node(Opcode Operation, int A, int B, int C, int Index);

/// <summary>A record of arithmetic, from which exact derivatives follow by the chain rule, as more arithmetic.</summary>
internal sealed class Trace
{
    private readonly Dictionary<long, int> _known = new(1 << 13);
    private readonly Dictionary<double, int> _constantNodes = [];

    public List<Node> Nodes { get; } = new(1 << 13);

    public List<double> Constants { get; } = [];

    public List<ILookup> Lookups { get; } = [];

    public int Inputs { get; private set; }

    public Term[] NewInputs(int count)
    {
        var inputs = new Term[count];
        for (int n = 0; n < count; n++)
            inputs[n] = TermOf(Append(new Node(Opcode.Input, -1, -1, -1, Inputs++)));
        return inputs;
    }

    /// <summary>The same operation on the same nodes is recorded only once.</summary>
    public Term Record(Opcode operation, Term a, Term b)
    {
        (int first, int second) = (NodeOf(a), NodeOf(b));
        if (operation is Opcode.Add or Opcode.Multiply && first > second)
            (first, second) = (second, first);

        // Multiplying by an odd number keeps keys distinct, and spreads their hash codes.
        long key = unchecked((((long)operation << 56) | ((long)first << 28) | (uint)second) * 0x2545F4914F6CDD1D);
        ref int node = ref CollectionsMarshal.GetValueRefOrAddDefault(_known, key, out bool exists);
        return TermOf(exists ? node : node = Append(new Node(operation, first, second, -1, 0)));
    }

    public Term Look(ILookup lookup, Term a, Term b, Term c)
    {
        if (!Lookups.Contains(lookup))
            Lookups.Add(lookup);
        var node = new Node(Opcode.Look, NodeOf(a), NodeOf(b), NodeOf(c), Lookups.IndexOf(lookup));
        return TermOf(Nodes.LastIndexOf(node) is >= 0 and var known ? known : Append(node));
    }

    public int NodeOf(Term term)
    {
        if (term.Trace is not null)
            return term.Node;
        if (!_constantNodes.TryGetValue(term.Value, out int node))
        {
            _constantNodes[term.Value] = node = Append(new Node(Opcode.Constant, -1, -1, -1, Constants.Count));
            Constants.Add(term.Value);
        }

        return node;
    }

    /// <summary>The derivatives of one term in many inputs, by a sweep backwards.</summary>
    public Term[] Gradient(Term output, Term[] inputs)
    {
        int last = NodeOf(output);
        var adjoints = new Term[Nodes.Count];
        adjoints[last] = 1;
        for (int n = last; n >= 0; n--)
        {
            Node node = Nodes[n];
            for (int argument = 0; argument < Arity(node) && !adjoints[n].IsZero; argument++)
                adjoints[Operand(node, argument)] = Chain(adjoints[Operand(node, argument)], n, argument, adjoints[n]);
        }

        return Array.ConvertAll(inputs, input => adjoints[input.Node]);
    }

    /// <summary>The derivatives of many terms in one input, by a sweep forwards.</summary>
    public Term[] Slopes(Term[] outputs, Term input)
    {
        int[] wanted = Array.ConvertAll(outputs, NodeOf);
        bool[] needed = Needed(wanted);
        var slopes = new Term[needed.Length];
        slopes[input.Node] = 1;
        for (int n = input.Node + 1; n < slopes.Length; n++)
        {
            Node node = Nodes[n];
            for (int argument = 0; needed[n] && argument < Arity(node); argument++)
            {
                if (!slopes[Operand(node, argument)].IsZero)
                    slopes[n] = Chain(slopes[n], n, argument, slopes[Operand(node, argument)]);
            }
        }

        return Array.ConvertAll(wanted, node => slopes[node]);
    }

    /// <summary>For each node, whether any of some others depends on it.</summary>
    public bool[] Needed(int[] outputs)
    {
        bool[] needed = new bool[Nodes.Count];
        foreach (int output in outputs)
            needed[output] = true;
        for (int n = needed.Length - 1; n >= 0; n--)
        {
            for (int argument = 0; needed[n] && argument < Arity(Nodes[n]); argument++)
                needed[Operand(Nodes[n], argument)] = true;
        }

        return needed;
    }

    public static int Arity(Node node) => node.Operation switch
    {
        Opcode.Input or Opcode.Constant => 0,
        Opcode.Sqrt or Opcode.Sin or Opcode.Cos => 1,
        Opcode.Look or Opcode.MultiplyAdd => 3,
        _ => 2,
    };

    public static int Operand(Node node, int argument) => argument == 0 ? node.A : argument == 1 ? node.B : node.C;

    /// <summary>A sum, plus a factor times a node's derivative in one of its arguments.</summary>
    private Term Chain(Term sum, int n, int argument, Term factor)
    {
        Node node = Nodes[n];
        if (Nodes[Operand(node, argument)].Operation == Opcode.Constant)
            return sum;
        (Term a, Term b, Term result) = (TermOf(node.A), TermOf(node.B), TermOf(n));
        return (node.Operation, argument) switch
        {
            (Opcode.Add, _) or (Opcode.Subtract, 0) => sum + factor,
            (Opcode.Subtract, _) => sum - factor,
            (Opcode.Multiply, _) => sum + (factor * (argument == 0 ? b : a)),
            (Opcode.Divide, 0) => sum + (factor * (1 / b)),
            (Opcode.Divide, _) => sum + (factor * (result * (-1 / b))),
            (Opcode.Sqrt, _) => sum + (factor * (0.5 / result)),
            (Opcode.Sin, _) => sum + (factor * Term.SinCos(a).Cos),
            (Opcode.Cos, _) => sum + (factor * (0 - Term.SinCos(a).Sin)),
            _ => Lookups[node.Index].Slope(argument) is { } slope ? sum + (factor * Look(slope, a, b, TermOf(node.C))) : sum,
        };
    }

    private Term TermOf(int node) => Nodes[node].Operation == Opcode.Constant ? Constants[Nodes[node].Index] : new Term(this, node, 0);

    private int Append(Node node)
    {
        Nodes.Add(node);
        return Nodes.Count - 1;
    }
}

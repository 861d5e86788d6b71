using Layline.Numerics;

namespace Layline.Search;

/// <summary>
/// The state of <see cref="FictitiousPlay"/>, in which every node is a player. All the walks of an iteration advance together. One thread
/// makes their draws, in a fixed order, and the pool prices the arcs that they wait for, so the threads cannot change the result.
/// </summary>
internal sealed class FictitiousPlayState<TNode>(IStagedNetwork<TNode> network, int seed, WorkerPool pool, CancellationToken cancellation)
    where TNode : notnull
{
    private readonly Dictionary<TNode, Player> _players = [];
    private readonly Dictionary<long, (Player Head, double Cost)> _arcs = [];
    private SplitMix _random = new((ulong)seed);
    private int _iteration;

    public NetworkPath<TNode>? Best { get; private set; }

    /// <summary>One iteration, or as much of it as comes before cancellation.</summary>
    public void Play()
    {
        _iteration++;
        Player start = PlayerAt(network.Start, network.CountArcs(network.Start));
        var drawn = new Walk(start, start.Arcs > 0 ? Draw(start) : 0, 0);
        if (!Finish([drawn], start))
            return;

        List<Walk[]> trials = [];
        double spent = 0;
        for (Player player = start; player.Arcs > 0;)
        {
            trials.Add([.. Enumerable.Range(0, player.Arcs).Select(arc => new Walk(player, arc, spent))]);
            (player, double cost) = _arcs[player.Key(player.Drawn)];
            spent += cost;
        }

        if (!Finish([.. trials.SelectMany(walks => walks)], start))
            return;
        foreach (Walk[] walks in trials)
        {
            double least = walks.Min(walk => walk.Cost);
            Walk[] ties = Array.FindAll(walks, walk => walk.Cost == least);
            (walks[0].From.Replies ??= []).Add(ties[Below(ties.Length)].FirstArc);
        }
    }

    private int Below(int count) => (int)(_random.Uniform() * count);

    /// <summary>A history has an entry for every iteration, but those made out of play are uniform, and so need not be stored.</summary>
    private int Draw(Player player)
    {
        if (player.DrawnAt != _iteration)
        {
            int entry = Below(_iteration);
            (player.Drawn, player.DrawnAt) = (entry < player.Replies?.Count ? player.Replies[entry] : Below(player.Arcs), _iteration);
        }

        return player.Drawn;
    }

    private Player PlayerAt(TNode node, int arcs)
    {
        if (!_players.TryGetValue(node, out Player? player))
            _players.Add(node, player = new Player(node, _players.Count, arcs));
        return player;
    }

    private bool Finish(List<Walk> walks, Player start)
    {
        while (true)
        {
            walks.RemoveAll(walk => Advance(walk, start));
            if (walks.Count == 0)
                return true;
            Walk[] waiting = [.. walks.DistinctBy(walk => walk.At.Key(walk.Arc))];
            var priced = new (TNode Head, double Cost, int Arcs)[waiting.Length];
            pool.Run(waiting.Length, (n, _) =>
            {
                if (cancellation.IsCancellationRequested)
                    return;
                (TNode head, double cost) = network.Follow(waiting[n].At.Node, waiting[n].Arc);
                priced[n] = (head, cost, network.CountArcs(head));
            });
            if (cancellation.IsCancellationRequested)
                return false;
            for (int n = 0; n < waiting.Length; n++)
                _arcs.Add(waiting[n].At.Key(waiting[n].Arc), (PlayerAt(priced[n].Head, priced[n].Arcs), priced[n].Cost));
        }
    }

    /// <summary>Follows the draws as far as the arcs are priced, and says whether that is the end.</summary>
    private bool Advance(Walk walk, Player start)
    {
        for (int steps = 0; walk.At.Arcs > 0; steps++)
        {
            if (!_arcs.TryGetValue(walk.At.Key(walk.Arc), out (Player Head, double Cost) arc))
                return false;
            (walk.At, walk.Cost) = (arc.Head, walk.Cost + arc.Cost);
            if (steps > _players.Count || double.IsNaN(walk.Cost))
                throw new InvalidOperationException("The network has a cycle, or a cost that is not a number.");
            walk.Arc = walk.At.Arcs > 0 ? Draw(walk.At) : 0;
        }

        if (Best is null || walk.Cost < Best.Cost)
            Best = Trace(walk, start);
        return true;
    }

    private NetworkPath<TNode> Trace(Walk walk, Player start)
    {
        List<TNode> nodes = [start.Node];
        List<int> arcs = [];
        for (Player player = start; player.Arcs > 0; nodes.Add(player.Node))
        {
            if (arcs.Count > _players.Count)
                throw new InvalidOperationException("The network has a cycle.");
            arcs.Add(player == walk.From ? walk.FirstArc : player.Drawn);
            player = _arcs[player.Key(arcs[^1])].Head;
        }

        return new NetworkPath<TNode>(nodes, arcs, walk.Cost);
    }

    private sealed class Player(TNode node, int number, int arcs)
    {
        public TNode Node => node;

        public int Arcs => arcs;

        public List<int>? Replies { get; set; }

        public int Drawn { get; set; }

        public int DrawnAt { get; set; }

        // A long's hash is the exclusive or of its halves, which an odd multiplier mixes without making two keys equal.
        public long Key(int arc) => unchecked((((long)number << 32) + arc) * 0x2545F4914F6CDD1D);
    }

    /// <summary>The drawn path as far as one player, then an arc of its choice, then the draws again.</summary>
    private sealed class Walk(Player from, int firstArc, double spent)
    {
        public Player From { get; } = from;

        public int FirstArc { get; } = firstArc;

        public Player At { get; set; } = from;

        public int Arc { get; set; } = firstArc;

        public double Cost { get; set; } = spent;
    }
}

using System.Text;
using System.Text.Json.Serialization;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Formats.Tables;
using Preford.Ordering;
using Preford.Ordering.Voting;

namespace Preford.Cli.Reports;

/// <summary>What <c>order</c> prints. Places are counted from 1.</summary>
internal sealed class OrderReport(Consensus consensus, OrderMethod method, Dictionary<string, PlaceRange>? ranges)
{
    private const string RangeHeader = "95% range";
    private const int ShownDigits = 4;

    private readonly IReadOnlyList<string> _order = consensus.Order;
    private readonly HashSet<int> _freeSwaps = [.. consensus.FreeSwaps];

    /// <summary>Advice that comes from the votes, and not from the order.</summary>
    public string? Hint { get; init; }

    /// <summary>How good the order is, in one line.</summary>
    public string Verdict
    {
        get
        {
            string subject = $"This order of {Words.Count(_order.Count, "item")}";
            string agreement = $"net agreement is {Amount(consensus.NetAgreement)} of {Amount(consensus.TotalWeight)}";
            return consensus.IsOptimal
                ? $"{subject} is proven optimal: its {agreement}."
                : $"{subject} is within {Gap} of optimal: its {agreement}, and none exceeds {Bound}.";
        }
    }

    // These two are rounded up, since they are guarantees.
    private string Bound => Amount(consensus.UpperBound, MidpointRounding.ToPositiveInfinity);

    private string Gap => $"{Math.Ceiling(1e4 * (consensus.UpperBound - consensus.NetAgreement) / consensus.UpperBound) / 100}%";

    private string Advice => (consensus.IsOptimal, method) switch
    {
        (true, _) => "",
        (_, OrderMethod.Auto or OrderMethod.Exact) => "A longer --time may narrow the gap.\n",
        _ => "--method auto may narrow the gap.\n",
    };

    private string Alternatives => consensus switch
    {
        { IsOnlyBest: true } => "Every other order is worse.\n",
        { FreeSwaps.Count: > 0 } => $"{NotAlone}: an item marked * could swap with the next at no cost.\n",
        { FreeMove: { } move } =>
            $"{NotAlone}: {Printable.Of(_order[move.From])} could move to place {move.To + 1} at no cost.\n",
        _ => "",
    };

    private string NotAlone => consensus.IsOptimal ? "It is not the only best order" : "Other orders are just as good";

    public string ToText()
    {
        var text = new StringBuilder($"{Verdict}\n{Advice}{Alternatives}{(Hint is null ? "" : $"{Hint}\n")}\n");
        AppendOrder(text);
        string resamples = ranges is null ? "" : $"\nThe ranges come from {Bootstrap.Resamples} resamples of the votes.\n";
        return text.Append(resamples).Append(OverruledText()).ToString();
    }

    public OrderJson ToJson() => new(
        Flag.Spelling(method),
        consensus.NetAgreement,
        consensus.UpperBound,
        consensus.TotalWeight,
        consensus.IsOptimal,
        consensus.IsOnlyBest,
        _order,
        consensus.FreeSwaps.Select(place => place + 1),
        consensus.FreeMove is { } move ? new(_order[move.From], move.To + 1) : null,
        consensus.OverruledCount,
        consensus.Overruled,
        ranges is null ? null : Bootstrap.Resamples,
        ranges is null ? null : _order.Select(item => new OrderJson.Interval(item, ranges[item].Best, ranges[item].Worst)),
        Hint);

    public void WriteCsv(Stream stream)
    {
        using var csv = new CsvWriter(stream);
        csv.WriteRow(["place", "item", "free_swap", .. ranges is null ? [] : (string[])["best", "worst"]]);
        foreach ((int place, string item) in _order.Index())
        {
            string[] range = ranges?[item] is { } places ? [$"{places.Best}", $"{places.Worst}"] : [];
            csv.WriteRow([$"{place + 1}", item, _freeSwaps.Contains(place) ? "true" : "false", .. range]);
        }
    }

    /// <summary>An exact amount in full, and any other to its whole part or a few digits.</summary>
    private string Amount(double weight, MidpointRounding rounding = MidpointRounding.ToEven)
    {
        if (!consensus.IsRounded || weight == 0)
        {
            return $"{weight:#,0.#########}";
        }

        int magnitude = (int)Math.Floor(Math.Log10(Math.Abs(weight)));
        bool isPlain = magnitude is >= -6 and < 9;
        double step = Math.Pow(10, isPlain ? Math.Min(0, magnitude + 1 - ShownDigits) : magnitude + 1 - ShownDigits);
        double shown = Math.Round(weight / step, rounding) * step;
        return isPlain ? $"{shown:#,0.#########}" : $"{shown:0.###e0}";
    }

    /// <summary>Names are the last column and need no padding, so even a million rows take one pass.</summary>
    private void AppendOrder(StringBuilder text)
    {
        int width = Math.Max("place".Length, $"{_order.Count}".Length);
        Row("place", ' ', ranges is null ? null : RangeHeader, "item");
        foreach ((int place, string item) in _order.Index())
        {
            string? range = ranges?[item] is { } places ? $"{places.Best}-{places.Worst}" : null;
            Row($"{place + 1}", _freeSwaps.Contains(place) ? '*' : ' ', range, Printable.Of(item));
        }

        void Row(string place, char mark, string? range, string item)
        {
            text.Append(' ', 2 + width - place.Length).Append(place).Append(mark).Append(' ', 2);
            if (range is not null)
            {
                text.Append(range.PadLeft(RangeHeader.Length)).Append(' ', 3);
            }

            text.Append(item).Append('\n');
        }
    }

    private string OverruledText()
    {
        if (consensus.OverruledCount == 0)
        {
            return "\nIt overrules no preference.\n";
        }

        var table = new TextTable("the votes prefer", "to", "for", "against") { TextColumns = [0, 1] };
        foreach (OverruledPreference pair in consensus.Overruled)
        {
            table.Add(pair.Winner, pair.Loser, Amount(pair.Wins), Amount(pair.Losses));
        }

        string shown = consensus.OverruledCount > consensus.Overruled.Count ? ", of which these are the strongest" : "";
        return $"\nIt overrules {Words.Count(consensus.OverruledCount, "preference")}{shown}:\n\n{table}";
    }
}

internal sealed record OrderJson(
    string Method,
    double NetAgreement,
    double UpperBound,
    double TotalWeight,
    bool Optimal,
    bool? OnlyBest,
    IReadOnlyList<string> Order,
    IEnumerable<int> FreeSwaps,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] OrderJson.MoveTo? FreeMove,
    int OverruledPairs,
    IReadOnlyList<OverruledPreference> Overruled,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Resamples,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<OrderJson.Interval>? Intervals,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Advice)
{
    internal sealed record MoveTo(string Item, int Place);

    internal sealed record Interval(string Item, int Best, int Worst);
}

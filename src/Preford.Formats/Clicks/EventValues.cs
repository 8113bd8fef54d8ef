using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.Clicks;

/// <summary>What each type of event in a log is worth. Types match by their letters and digits, in any case.</summary>
internal sealed class EventValues(IReadOnlyDictionary<string, double> given)
{
    private static readonly HashSet<string> Conversions =
        ["CART", "ADDTOCART", "ADDEDTOCART", "PURCHASE", "PURCHASED", "BUY", "BOUGHT", "CHECKOUT", "CONVERSION"];

    private readonly Dictionary<string, double> _given =
        given.DistinctBy(type => EventType.Of(type.Key)).ToDictionary(type => EventType.Of(type.Key), type => type.Value);

    private readonly HashSet<string> _met = [];
    private readonly List<string> _assumed = [];

    /// <summary>The value of an event with this name, or null if it is no feedback.</summary>
    public double? Of(string name)
    {
        string type = EventType.Of(name);
        if (_met.Add(type) && Conversions.Contains(type) && !_given.ContainsKey(type))
        {
            _assumed.Add(name);
        }

        return _given.TryGetValue(type, out double value) ? value
            : type == EventType.Click || Conversions.Contains(type) ? 1
            : null;
    }

    /// <summary>Warns of the values that were assumed, and of those that were given in vain.</summary>
    public void Report(WorkContext context)
    {
        if (_assumed.Count > 0)
        {
            context.OnWarning(new(
                $"Each {string.Join(" and each ", _assumed.Select(name => Excerpt.Quoted(name)))} counts as one more click.",
                new Remedy.GiveValues($"{_assumed[0]}=5")));
        }

        if (given.Keys.Where(name => !_met.Contains(EventType.Of(name))).ToArray() is [_, ..] unused)
        {
            context.Warn(
                $"The log has no event {Words.Some(unused, 10, name => Excerpt.Quoted(name))}, though it is given a value.");
        }
    }
}

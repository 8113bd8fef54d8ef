using System.Text.Json;
using Preford.Features;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>
/// The signals that an online learner has met. Like rankers, they join when they come, and go if they stay away.
/// </summary>
internal sealed class SignalRoster
{
    // A batch model's weights start as if they had this much evidence.
    private const double HeadStart = 20;

    private readonly SortedDictionary<string, SignalState> _states = new(ByteOrder.Instance);
    private readonly Sightings _seen = new();
    private long _now;

    public int Count => _states.Count;

    public IEnumerable<SignalState> States => _states.Values;

    /// <summary>Takes over the signals of a batch model and of its labels, with their weights scaled.</summary>
    public void Start(AdditiveScorer shared, IEnumerable<(string Label, AdditiveScorer Scorer)> labels, double scale)
    {
        foreach (SignalBlock block in shared.Schema.Blocks.OfType<SignalBlock>())
        {
            double[] weights = Array.ConvertAll(shared.WeightsOf(block.Name), weight => weight * scale);
            SignalState state = _states[block.Name] = new(block, weights, HeadStart);
            foreach ((string label, AdditiveScorer own) in labels)
            {
                double[] ofLabel = block.WeightsLike((SignalBlock)own.BlockOf(block.Name), own.WeightsOf(block.Name));
                double[] difference = [.. ofLabel.Zip(weights, (weight, common) => weight * scale - common)];
                difference.CopyTo(state.WeightsOf(label).Values, 0);
            }
        }
    }

    public void Read(JsonField rule)
    {
        if (rule.Optional("signals") is { } root)
        {
            _now = root["now"].Whole(0, 1L << 53);
            _seen.Read(root.Optional("use"), _now);
            foreach ((string name, JsonField state) in root["known"].Members())
            {
                _states[name] = SignalState.Read(name, state);
            }
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        if (Count > 0)
        {
            json.WriteObject("signals", () =>
            {
                json.WriteNumber("now", _now);
                _seen.Write(json, "use");
                json.WriteByName("known", _states, state => state.Write(json));
            });
        }
    }

    /// <summary>
    /// Takes note of a page's signals. One that has changed its kind, or finds no room, waits for an old one to go.
    /// </summary>
    public void Observe(SignalColumns signals, Roster rankers, bool ages)
    {
        if (Count + signals.Count == 0)
        {
            return;
        }

        _now = Count == 0 ? 0 : _now + (ages ? 1 : 0);
        foreach (SignalColumn column in signals)
        {
            bool isNew = !_states.TryGetValue(column.Name, out SignalState? state), varies = column.Varies;
            if (isNew && varies && Count < Limits.Signals)
            {
                state = _states[column.Name] = new(column);
            }

            if (state?.Block.SignalKind == column.Kind)
            {
                _seen.Note(column.Name, _now, isNew);
                if (varies)
                {
                    state.Observe(column);
                }
            }
        }

        // A model knows its sources by name, and a ranker has the first claim to one.
        string[] leaving = [.. _states.Keys.Where(name => _seen.ExpiryOf(name) < _now || rankers.Profiles.ContainsKey(name))];
        foreach (string gone in leaving)
        {
            _states.Remove(gone);
            _seen.Forget(gone);
        }
    }

    /// <summary>The features of the signals that tell a page's items apart. Null if there are none.</summary>
    public SignalFeatures? FeaturesOf(Impression impression)
    {
        List<(SignalState, Cell[])> parts = [];
        for (int index = 0; index < impression.Signals.Count; index++)
        {
            SignalColumn column = impression.Signals[index];
            if (_states.TryGetValue(column.Name, out SignalState? state) && state.Block.SignalKind == column.Kind
                && column.Varies)
            {
                parts.Add((state, state.Block.Encode(column)));
            }
        }

        return parts.Count == 0 ? null : new([.. parts], impression.Ids.Count);
    }
}

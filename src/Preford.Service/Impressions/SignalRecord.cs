using Preford.Learning.Online;
using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Service.Impressions;

/// <summary>
/// The end of a <see cref="PageRecord"/>: the hashes of the query and the user, the signals, their parts, and the rules.
/// </summary>
internal static class SignalRecord
{
    // The numbers of these are stored.
    private static readonly SignalKind[] Kinds = [SignalKind.Number, SignalKind.Date, SignalKind.Category];
    private static readonly string?[] RuleNames = [null, Rules.Pin, Rules.Bury];

    public static bool IsNeeded(ShownPage page) =>
        page.Impression.Signals.Count + page.OfSignals.Length > 0 || page.Impression.Keys != default || page.Rules is not null;

    public static void Write(BinaryWriter writer, ShownPage page)
    {
        Impression impression = page.Impression;
        writer.Write(impression.Keys.Query);
        writer.Write(impression.Keys.User);
        writer.Write7BitEncodedInt(impression.Signals.Count);
        foreach (SignalColumn signal in impression.Signals)
        {
            writer.Write(signal.Name);
            writer.Write((byte)Array.IndexOf(Kinds, signal.Kind));
            WriteValues(writer, signal);
        }

        writer.Write7BitEncodedInt(page.OfSignals.Length);
        foreach ((string name, double[] parts) in page.OfSignals)
        {
            writer.Write(name);
            foreach (double part in parts)
            {
                writer.Write((float)part);
            }
        }

        writer.Write(page.Rules is not null);
        foreach (string? rule in page.Rules ?? [])
        {
            writer.Write((byte)Array.IndexOf(RuleNames, rule));
        }
    }

    /// <summary>Completes a page from the rest of its record.</summary>
    public static ShownPage Read(BinaryReader reader, ShownPage page)
    {
        (Impression plain, int count) = (page.Impression, page.Scores.Length);
        var keys = new MemoryKeys(reader.ReadUInt64(), reader.ReadUInt64());
        SignalColumn[] signals = Many(reader.Read7BitEncodedInt(), () => ReadSignal(reader, count));
        return page with
        {
            Impression = new([.. plain.Ids], plain.Context, plain.Columns) { Signals = new(signals), Keys = keys },
            OfSignals =
                Many(reader.Read7BitEncodedInt(), () => (reader.ReadString(), Many<double>(count, () => reader.ReadSingle()))),
            Rules = reader.ReadBoolean() ? Many(count, () => RuleNames[reader.ReadByte()]) : null,
        };
    }

    private static void WriteValues(BinaryWriter writer, SignalColumn signal)
    {
        foreach (double number in signal is NumberColumn numbers ? numbers.Values : [])
        {
            writer.Write(number);
        }

        for (int place = 0; signal is CategoryColumn category && place < category.Count; place++)
        {
            writer.Write7BitEncodedInt(category[place].Length);
            foreach (string value in category[place])
            {
                writer.Write(value);
            }
        }
    }

    private static SignalColumn ReadSignal(BinaryReader reader, int count)
    {
        (string name, SignalKind kind) = (reader.ReadString(), Kinds[reader.ReadByte()]);
        if (kind != SignalKind.Category)
        {
            return new NumberColumn(name, kind, Many(count, reader.ReadDouble));
        }

        var category = new CategoryColumn.Builder(count);
        while (category.Rows < count)
        {
            category.AddRow(Many(reader.Read7BitEncodedInt(), reader.ReadString));
        }

        return category.Build(name);
    }

    private static T[] Many<T>(int count, Func<T> read)
    {
        var values = new T[count];
        for (int index = 0; index < count; index++)
        {
            values[index] = read();
        }

        return values;
    }
}

using System.Text;
using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Service.Impressions;

/// <summary>A <see cref="ShownPage"/> as bytes. Every request writes one, so it is compact and not JSON.</summary>
/// <remarks>All that a learner uses reads back exactly. The parts of the scores are only displayed, so they are floats.</remarks>
internal static class PageRecord
{
    // Format 2 is format 1 followed by the own places. Format 3 is format 1 followed by whether it has those, those if so, and a
    // SignalRecord. A page is written in the first format that holds it.
    private const byte Plain = 1, WithOwnPlaces = 2, WithSignals = 3;

    public static byte[] Write(ShownPage page)
    {
        Impression impression = page.Impression;
        using var stream = new MemoryStream(capacity: 1024 + 256 * impression.Signals.Count);
        using var writer = new BinaryWriter(stream);
        bool hasSignals = SignalRecord.IsNeeded(page);
        writer.Write(hasSignals ? WithSignals : page.Own is null ? Plain : WithOwnPlaces);
        writer.Write7BitEncodedInt64(page.Version);
        writer.Write((byte)page.Source);
        writer.Write(impression.Context ?? "");
        writer.Write(page.FirstPage?.ToString() ?? "");
        writer.Write7BitEncodedInt(page.Offset);
        writer.Write7BitEncodedInt(page.Scores.Length);
        for (int place = 0; place < page.Scores.Length; place++)
        {
            writer.Write(impression.Ids[place]);
            writer.Write(page.Scores[place]);
            writer.Write((byte)(page.Teams?[place] ?? Team.Neither));
        }

        writer.Write7BitEncodedInt(impression.Columns.Length);
        for (int column = 0; column < impression.Columns.Length; column++)
        {
            WriteColumn(writer, impression.Columns[column], page.Parts[column]);
        }

        if (hasSignals)
        {
            writer.Write(page.Own is not null);
        }

        foreach (OwnPlace own in page.Own ?? [])
        {
            writer.Write7BitEncodedInt(own.Rank);
            writer.Write(own.Score);
        }

        if (hasSignals)
        {
            SignalRecord.Write(writer, page);
        }

        return stream.ToArray();
    }

    public static ShownPage Read(byte[] record)
    {
        using var reader = new BinaryReader(new MemoryStream(record), Encoding.UTF8);
        byte format = reader.ReadByte();
        if (format is not (Plain or WithOwnPlaces or WithSignals))
        {
            throw new InvalidDataException(
                Invariant($"An impression has format {format}, from a newer Preford. Upgrade this one."));
        }

        (long version, var source) = (reader.Read7BitEncodedInt64(), (Source)reader.ReadByte());
        (string context, string firstPage) = (reader.ReadString(), reader.ReadString());
        (int offset, int count) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        (string[] ids, double[] scores, Team[] teams) = (new string[count], new double[count], new Team[count]);
        for (int place = 0; place < count; place++)
        {
            (ids[place], scores[place], teams[place]) = (reader.ReadString(), reader.ReadDouble(), (Team)reader.ReadByte());
        }

        var columns = new ShownColumn[reader.Read7BitEncodedInt()];
        double[][] parts = new double[columns.Length][];
        for (int column = 0; column < columns.Length; column++)
        {
            columns[column] = ReadColumn(reader, parts[column] = new double[count]);
        }

        bool hasOwn = format == WithSignals ? reader.ReadBoolean() : format == WithOwnPlaces;
        var page = new ShownPage(new(ids, context is "" ? null : context, columns), scores, parts, version, source)
        {
            Teams = source == Source.Interleaving ? teams : null,
            Own = hasOwn ? [.. ids.Select(_ => new OwnPlace(reader.Read7BitEncodedInt(), reader.ReadDouble()))] : null,
            FirstPage = Storage.ImpressionId.Parse(firstPage),
            Offset = offset,
        };
        return format == WithSignals ? SignalRecord.Read(reader, page) : page;
    }

    private static void WriteColumn(BinaryWriter writer, ShownColumn column, double[] parts)
    {
        writer.Write(column.Ranker);
        writer.Write7BitEncodedInt(column.Profile.Depth);
        writer.Write((byte)column.Profile.Kind);
        writer.Write(column.Shape.Range);
        writer.Write(column.Shape.SpreadFactor);
        for (int place = 0; place < parts.Length; place++)
        {
            bool isListed = column.Ranks[place] != Column.UnlistedRank;
            writer.Write((float)parts[place]);
            writer.Write7BitEncodedInt(isListed ? column.Ranks[place] : 0);
            if (isListed)
            {
                writer.Write(column.MinMax[place]);
            }
        }
    }

    private static ShownColumn ReadColumn(BinaryReader reader, double[] parts)
    {
        var column = new ShownColumn(
            reader.ReadString(),
            new(reader.Read7BitEncodedInt(), (ScoreKind)reader.ReadByte()),
            new(reader.ReadDouble(), reader.ReadDouble()),
            new int[parts.Length],
            new double[parts.Length]);
        for (int place = 0; place < parts.Length; place++)
        {
            parts[place] = reader.ReadSingle();
            int rank = reader.Read7BitEncodedInt();
            (column.Ranks[place], column.MinMax[place]) = rank > 0 ? (rank, reader.ReadDouble()) : (Column.UnlistedRank, 0);
        }

        return column;
    }
}

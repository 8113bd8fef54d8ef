using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Parquet;
using Parquet.Schema;

namespace Preford.Tests.Formats.Tables;

/// <summary>Saves rows, the first of which is the header, in each container that a table may come in.</summary>
internal static class TableFiles
{
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Links = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static string[] Containers { get; } = ["csv", "utf-16", "jsonl", "json", "parquet", "xlsx"];

    /// <summary>Rows from a text with | between rows and commas between cells.</summary>
    public static string[][] RowsOf(string text) => [.. text.Split('|').Select(row => row.Split(','))];

    public static byte[] Save(string container, string[][] rows) => container switch
    {
        "csv" => Encoding.UTF8.GetBytes(Lines(rows, ',')),
        "utf-16" => Encoding.Unicode.GetBytes('\uFEFF' + Lines(rows, '\t')),
        "jsonl" => Encoding.UTF8.GetBytes(string.Join('\n', Records(rows))),
        "json" => Encoding.UTF8.GetBytes($"[{string.Join(",\n", Records(rows))}]"),
        "parquet" => ParquetOf(rows).GetAwaiter().GetResult(),
        _ => Workbook(("Sheet1", rows)),
    };

    /// <summary>A cell that is a number in its shortest form is stored as one.</summary>
    public static byte[] Workbook(params (string Name, string[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", sheets.Select((sheet, i) =>
                new XElement(Main + "sheet", At("name", sheet.Name), At("sheetId", i + 1), At($"{{{Office}}}id", $"r{i}"))))));
            Add(zip, "xl/_rels/workbook.xml.rels", new(Links + "Relationships", sheets.Select((_, i) => new XElement(
                Links + "Relationship", At("Id", $"r{i}"), At("Type", $"{Office}/worksheet"), At("Target", $"sheet{i}.xml")))));
            foreach ((int i, (_, string[][] rows)) in sheets.Index())
            {
                var data = new XElement(Main + "sheetData", rows.Select(row => new XElement(Main + "row", row.Select(Cell))));
                Add(zip, $"xl/sheet{i}.xml", new(Main + "worksheet", data));
            }
        }

        return bytes.ToArray();
    }

    private static bool IsNumber(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
        && number.ToString(CultureInfo.InvariantCulture) == cell;

    private static string Lines(string[][] rows, char separator) => string.Concat(rows.Select(row =>
        string.Join(separator, row.Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")) + "\r\n"));

    private static IEnumerable<string> Records(string[][] rows) =>
        rows.Skip(1).Select(row => $"{{{string.Join(", ", rows[0].Zip(row, Member))}}}");

    private static string Member(string name, string cell) =>
        $"{JsonSerializer.Serialize(name)}: {(IsNumber(cell) ? cell : JsonSerializer.Serialize(cell))}";

    private static async Task<byte[]> ParquetOf(string[][] rows)
    {
        DataField[] fields = [.. rows[0].Select(name => new DataField<string>(name))];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new(fields), bytes))
        {
            using var group = writer.CreateRowGroup();
            foreach ((int column, DataField field) in fields.Index())
            {
                await group.WriteAsync(field, rows.Skip(1).Select(row => row[column]).ToArray());
            }
        }

        return bytes.ToArray();
    }

    private static XAttribute At(XName name, object value) => new(name, value);

    private static XElement Cell(string cell) => IsNumber(cell)
        ? new(Main + "c", new XElement(Main + "v", cell))
        : cell is ['#', .., '!'] ? new(Main + "c", At("t", "e"), new XElement(Main + "v", cell))
        : new(Main + "c", At("t", "inlineStr"), new XElement(Main + "is", new XElement(Main + "t", cell)));

    private static void Add(ZipArchive zip, string path, XElement content)
    {
        ZipArchiveEntry entry = zip.CreateEntry(path, CompressionLevel.NoCompression);
        entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(30);
        using Stream stream = entry.Open();
        content.Save(stream);
    }
}

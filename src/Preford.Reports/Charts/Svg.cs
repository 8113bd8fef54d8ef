using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace Preford.Reports.Charts;

/// <summary>Writes a plot as SVG that scales, has a name for screen readers, and can share a page with others.</summary>
internal static class Svg
{
    public static string Of(PlotModel plot, string title, int width, int height)
    {
        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new TextEstimate(),
            UseVerticalTextAlignmentWorkaround = true,
        };
        string text = exporter.ExportToString(plot);
        var svg = XElement.Parse(text);
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Literal(title)));

        // Every plot numbers its clip paths from 1, but the ids of a page must be distinct.
        string prefix = $"c{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4)}-";
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(one => one.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Insert(attribute.Value.IndexOf('#', StringComparison.Ordinal) + 1, prefix);
        }

        return $"{svg}\n";
    }

    /// <summary>Text that is shown as it is: without what XML cannot hold, or what OxyPlot reads as _{sub} or ^{super}.</summary>
    public static string Literal(string text) =>
        string.Concat(Printable.Of(text).EnumerateRunes().Select(rune => rune.Value switch
        {
            '{' => "\u200B{",
            0xFFFE or 0xFFFF => "\uFFFD",
            _ => rune.ToString(),
        }));
}

/// <summary>Measures text generously and without a font, since the viewer's is not known. It draws nothing.</summary>
internal sealed class TextEstimate() : PdfRenderContext(1, 1, OxyColors.White)
{
    /// <summary>The font size of all but the titles.</summary>
    public const double LabelSize = 13;

    // OxyPlot places a baseline by this height, so labels are centred only if it is about that of a capital.
    private const double LabelHeight = 0.8;
    private const double LineHeight = 1.5;

    // East Asian letters and emoji start about here, and are square.
    private const int FirstWideLetter = 0x2E80;

    /// <summary>In multiples of the font size.</summary>
    public static double Width(string text) => text.EnumerateRunes().Sum(Width);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        double height = fontSize == LabelSize ? LabelHeight : LineHeight;
        return string.IsNullOrEmpty(text) ? OxySize.Empty : new(Width(text) * fontSize, height * fontSize);
    }

    private static double Width(Rune letter) => letter.Value >= FirstWideLetter ? 1.1 : Rune.IsUpper(letter) ? 0.75 : 0.6;
}

using System.Text;
using OxyPlot;

namespace Preford.Reports.Charts;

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

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        double height = fontSize == LabelSize ? LabelHeight : LineHeight;
        return string.IsNullOrEmpty(text) ? OxySize.Empty : new(text.EnumerateRunes().Sum(Width) * fontSize, height * fontSize);
    }

    private static double Width(Rune letter) => letter.Value >= FirstWideLetter ? 1.1 : Rune.IsUpper(letter) ? 0.75 : 0.6;
}

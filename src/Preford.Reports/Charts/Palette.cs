using OxyPlot;

namespace Preford.Reports.Charts;

/// <summary>Okabe and Ito's colour-blind-safe colours, and marker shapes that keep series distinct in greyscale.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#222222");
    public static readonly OxyColor Muted = OxyColor.Parse("#666666");
    public static readonly OxyColor Grid = OxyColor.Parse("#E6E6E6");

    private static readonly string[] Colours = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#000000", "#56B4E9"];

    // Open shapes of different sizes, so that lines which coincide can all be seen.
    private static readonly (MarkerType, double)[] Markers =
    [
        (MarkerType.Circle, 5.5), (MarkerType.Square, 3), (MarkerType.Triangle, 4.5),
        (MarkerType.Diamond, 4), (MarkerType.Plus, 6), (MarkerType.Cross, 4.5),
    ];

    private static readonly double[][] Dashes = [[5, 3], [1, 2], [8, 2, 1, 2], [12, 4]];

    /// <summary>The colours that show on a dark page too, as CSS writes them.</summary>
    public static IEnumerable<string> Hues => Colours.Except(["#000000"]);

    public static OxyColor Colour(int series) => OxyColor.Parse(Colours[series % Colours.Length]);

    public static string Css(OxyColor colour) => Invariant($"#{colour.R:X2}{colour.G:X2}{colour.B:X2}");

    public static (MarkerType Shape, double Size) Marker(int series) => Markers[series % Markers.Length];

    public static double[] Dash(int reference) => Dashes[reference % Dashes.Length];
}

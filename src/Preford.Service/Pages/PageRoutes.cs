using System.Text;
using Preford.Reports.Charts;
using Preford.Service.Guards;

namespace Preford.Service.Pages;

/// <summary>Serves the dashboard and the search page. They hold no data, so they need no key.</summary>
internal static class PageRoutes
{
    // Scripts load only from this origin, and trusted types stop them from turning a string into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder pages = routes.MapGroup("").For(Role.Anyone).ExcludeFromDescription();
        Map(pages, "/", Asset.Embedded("dashboard.html"));
        Map(pages, "/search", Asset.Embedded("search.html"));
        Map(pages, "/assets/palette.css", new("palette.css", Encoding.UTF8.GetBytes(PaletteSheet())));
        foreach (string name in Asset.Names.Where(name => Path.GetExtension(name) != ".html"))
        {
            Map(pages, $"/assets/{name}", Asset.Embedded(name));
        }
    }

    private static void Map(RouteGroupBuilder pages, string path, Asset asset) =>
        pages.MapMethods(path, [HttpMethods.Get, HttpMethods.Head], context =>
        {
            // A page's links are relative, so that a proxy may serve it below a path. A trailing slash would break them.
            if (context.Request.Path.Value is [_, .., '/'])
            {
                return Results.Redirect($"../{Path.GetFileName(path)}{context.Request.QueryString}").ExecuteAsync(context);
            }

            IHeaderDictionary headers = context.Response.Headers;
            (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-cache");
            return Results.Bytes(asset.Bytes, asset.ContentType, entityTag: asset.Tag).ExecuteAsync(context);
        });

    private static string PaletteSheet() =>
        $":root {{ --hues: {Palette.Hues.Count()}; {string.Concat(Palette.Hues.Select((hue, at) => $"--hue-{at}: {hue}; "))}}}";
}

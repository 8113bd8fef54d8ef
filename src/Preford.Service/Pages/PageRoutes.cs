using System.Security.Cryptography;
using System.Text;
using Microsoft.Net.Http.Headers;
using Preford.Reports.Charts;
using Preford.Service.Guards;

namespace Preford.Service.Pages;

/// <summary>Serves the dashboard and the search page. They hold no data, so they need no key.</summary>
internal static class PageRoutes
{
    // The files of the Assets folder are embedded in the assembly under this prefix.
    private const string Folder = "assets/";

    // Scripts load only from this origin, and trusted types stop them from turning a string into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder pages = routes.MapGroup("").For(Role.Anyone).ExcludeFromDescription();
        Map(pages, "/", ".html", Embedded($"{Folder}dashboard.html"));
        Map(pages, "/search", ".html", Embedded($"{Folder}search.html"));
        Map(pages, $"/{Folder}palette.css", ".css", Encoding.UTF8.GetBytes(PaletteSheet()));
        foreach (string name in typeof(PageRoutes).Assembly.GetManifestResourceNames())
        {
            if (name.StartsWith(Folder, StringComparison.Ordinal) && Path.GetExtension(name) is not ".html" and var extension)
            {
                Map(pages, $"/{name}", extension, Embedded(name));
            }
        }
    }

    private static void Map(RouteGroupBuilder pages, string path, string extension, byte[] bytes)
    {
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(bytes), 0, 8)}\"");
        string contentType = extension switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => throw new ArgumentException($"No content type is known for {path}.", nameof(extension)),
        };
        pages.MapMethods(path, [HttpMethods.Get, HttpMethods.Head], context =>
        {
            // A page's links are relative, so that a proxy may serve it below a path. A trailing slash would break them.
            if (context.Request.Path.Value is [_, .., '/'])
            {
                return Results.Redirect($"../{Path.GetFileName(path)}{context.Request.QueryString}").ExecuteAsync(context);
            }

            (context.Response.Headers.ContentSecurityPolicy, context.Response.Headers.CacheControl) = (Policy, "no-cache");
            return Results.Bytes(bytes, contentType, entityTag: tag).ExecuteAsync(context);
        });
    }

    private static byte[] Embedded(string name)
    {
        using var resource = new BinaryReader(typeof(PageRoutes).Assembly.GetManifestResourceStream(name)!);
        return resource.ReadBytes((int)resource.BaseStream.Length);
    }

    private static string PaletteSheet() =>
        $":root {{ --hues: {Palette.Hues.Count()}; {string.Concat(Palette.Hues.Select((hue, at) => $"--hue-{at}: {hue}; "))}}}";
}

using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Simulator.Reports;

/// <summary>Renders a component with no server or browser. Razor escapes all text, so a user's stays text.</summary>
internal static class Markup
{
    /// <summary>Writes UTF-8, for a component that has one parameter.</summary>
    public static void Write<TComponent>(Stream stream, string parameter, object value) where TComponent : IComponent
    {
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [parameter] = value });

        // On the pool, so that waiting here cannot block a context that the renderer needs.
        Task.Run(() => Render<TComponent>(stream, parameters)).GetAwaiter().GetResult();
    }

    private static async Task Render<TComponent>(Stream stream, ParameterView parameters) where TComponent : IComponent
    {
        await using var services = new ServiceCollection().BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        await using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        await renderer.Dispatcher.InvokeAsync(async () =>
        {
            var rendered = await renderer.RenderComponentAsync<TComponent>(parameters);
            rendered.WriteHtmlTo(writer);
        });
    }
}

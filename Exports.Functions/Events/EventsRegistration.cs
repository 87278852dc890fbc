using Exports.Functions.Bus;
using Exports.Functions.Jobs;
using Exports.Functions.Settings;

namespace Exports.Functions.Events;

public static class EventsRegistration
{
    // A job's events are written in one transaction with it, which holds 100 rows.
    private const int MaxWebhooks = 20;

    public static IServiceCollection AddEvents(this IServiceCollection services, IConfiguration configuration)
    {
        var webhooks = configuration.GetSection("Webhooks").ReadEach<WebhookSettings>();
        if (webhooks.Count > MaxWebhooks)
        {
            throw new SettingException("Webhooks", $"may name at most {MaxWebhooks} receivers");
        }

        var bus = configuration.GetSection("ServiceBus").Read<BusSettings>();
        if (EventTypes.Rule(bus.Types) is { Holds: false } broken)
        {
            throw new SettingException("ServiceBus:Types", broken.Otherwise);
        }

        if ((bus.Events ?? bus.Requests) is not null)
        {
            services.AddSingleton(bus).AddSingleton<ServiceBus>();
        }

        services
            .AddHttpClient(nameof(EventJob), client => client.Timeout = TimeSpan.FromSeconds(20))
            .WithoutRedirectsOrLogs();
        return services
            .AddSingleton(
                new EventReceivers(webhooks, configuration.GetSection("EventGrid").Read<EventGridSettings>())
                {
                    BusTypes = bus.Events is null ? null : bus.Types,
                }
            )
            .AddSingleton<JobEvents>()
            .AddSingleton<IJobFollowUps, JobEvents>()
            .AddJobKind<EventJob>();
    }
}

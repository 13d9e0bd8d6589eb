#include "app/cli/cluster/tile_scheduler.h"

#include "app/cli/cluster/work_item.h"
#include "os/thread.h"

#include <stdlib.h>

typedef struct player {
    int threads; // 0 if it lacks the scene
    int held;    // pieces
    bool has_worked;
} player;

struct cluster_tile_scheduler {
    oct_workers *workers;
    oct_tracer *tracer;
    const oct_render_scene *stage;
    oct_crew crew;

    oct_mutex lock;
    oct_condition changed;
    int admitted, all_threads;
    cluster_round round;
    int size, dealt, done; // pieces of the round
    player players[];      // by rank
};

static oct_tracer *create_tracer(const oct_renderer *renderer) {
    oct_error error;
    oct_tracer *tracer = oct_tracer_create(renderer->workers, renderer->isa, &error);
    if (!tracer)
        cluster_fail(EXIT_FAILURE, error.message);
    return tracer;
}

// ---- With the lock held

// While there are plenty, a follower holds spare pieces, so that no thread waits for the post.
static bool has_room(const cluster_tile_scheduler *dealer, const player *follower) {
    const bool are_plenty = dealer->size - dealer->dealt > 3 * dealer->all_threads;
    const int spares = are_plenty ? 2 + follower->threads / 2 : 0;
    return dealer->dealt < dealer->size && follower->held < follower->threads + spares;
}

static bool deal_to(cluster_tile_scheduler *dealer, int rank) {
    if (!has_room(dealer, &dealer->players[rank]))
        return false;
    dealer->players[rank].held++;
    cluster_send(rank, cluster_work_item_create(&dealer->round, dealer->dealt++));
    return true;
}

// One to each in turn, which spreads a small picture over the most ranks.
static void deal_to_all(cluster_tile_scheduler *dealer) {
    for (bool has_dealt = true; has_dealt;) {
        has_dealt = false;
        for (int rank = CLUSTER_LEADER + 1; rank < cluster_rank_count(); rank++)
            has_dealt |= deal_to(dealer, rank);
    }
}

// ---- A round

static void keep(cluster_tile_scheduler *dealer, int rank, const cluster_message *done) {
    cluster_work_item_keep(&dealer->round, done);
    oct_mutex_lock(&dealer->lock);
    dealer->players[rank].has_worked = true;
    if (++dealer->done == dealer->size)
        oct_condition_notify(&dealer->changed);
    oct_mutex_unlock(&dealer->lock);
}

void cluster_tile_scheduler_collect(cluster_tile_scheduler *dealer, const cluster_message *done) {
    oct_mutex_lock(&dealer->lock);
    dealer->players[done->rank].held--;
    deal_to(dealer, done->rank);
    oct_mutex_unlock(&dealer->lock);
    keep(dealer, done->rank, done);
}

static bool draw_piece(cluster_tile_scheduler *dealer, int *index) {
    oct_mutex_lock(&dealer->lock);
    const bool is_left = dealer->dealt < dealer->size;
    *index = dealer->dealt;
    dealer->dealt += is_left;
    oct_mutex_unlock(&dealer->lock);
    return is_left;
}

// Thread `seat` starts with that piece, so the leader has its share however soon followers answer.
static void do_own_pieces(void *user, int seat, int worker) {
    cluster_tile_scheduler *dealer = user;
    int index = seat;
    do {
        cluster_message *done = cluster_work_item_do(
            cluster_work_item_create(&dealer->round, index), dealer->stage, dealer->tracer, worker);
        keep(dealer, CLUSTER_LEADER, done);
        free(done);
    } while (draw_piece(dealer, &index));
}

static void play(cluster_tile_scheduler *dealer, cluster_round round) {
    const int size = cluster_round_size(&round), threads = oct_workers_count(dealer->workers);
    const int seats = size < threads ? size : threads;
    oct_mutex_lock(&dealer->lock);
    dealer->round = round;
    dealer->size = size;
    dealer->dealt = seats;
    dealer->done = 0;
    deal_to_all(dealer);
    oct_mutex_unlock(&dealer->lock);

    oct_workers_run(dealer->workers, seats, do_own_pieces, dealer);

    oct_mutex_lock(&dealer->lock);
    while (dealer->done < size)
        oct_condition_wait(&dealer->changed, &dealer->lock);
    oct_mutex_unlock(&dealer->lock);
}

static void share_pass(void *dealer, const oct_render_params *shot, oct_film *film, int samples) {
    play(dealer, (cluster_round){.shot = shot, .film = film, .samples = samples});
}

static void share_sketches(void *dealer, const oct_direct_pass_job *job) {
    play(dealer, (cluster_round){.shot = job->shot, .film = job->film, .sketches = job});
}

// ---- A scene

cluster_tile_scheduler *cluster_tile_scheduler_create(const oct_renderer *renderer) {
    cluster_tile_scheduler *dealer =
        calloc(1, sizeof *dealer + (size_t)cluster_rank_count() * sizeof(player));
    if (!dealer)
        cluster_fail(EXIT_FAILURE, "out of memory");
    dealer->workers = renderer->workers;
    dealer->tracer = create_tracer(renderer);
    dealer->crew = (oct_crew){share_pass, share_sketches, dealer};
    return dealer;
}

void cluster_tile_scheduler_destroy(cluster_tile_scheduler *dealer) {
    if (!dealer)
        return;
    oct_tracer_destroy(dealer->tracer);
    free(dealer);
}

void cluster_tile_scheduler_admit(cluster_tile_scheduler *dealer, int rank, int threads) {
    oct_mutex_lock(&dealer->lock);
    dealer->players[rank].threads = threads;
    dealer->all_threads += threads;
    dealer->admitted++;
    oct_condition_notify(&dealer->changed);
    oct_mutex_unlock(&dealer->lock);
}

const oct_crew *cluster_tile_scheduler_open(cluster_tile_scheduler *dealer,
                                            const oct_render_scene *stage) {
    dealer->stage = stage;
    cluster_tile_scheduler_admit(dealer, CLUSTER_LEADER, oct_workers_count(dealer->workers));
    oct_mutex_lock(&dealer->lock);
    while (dealer->admitted < cluster_rank_count())
        oct_condition_wait(&dealer->changed, &dealer->lock);
    oct_mutex_unlock(&dealer->lock);
    return &dealer->crew;
}

int cluster_tile_scheduler_count_ranks(cluster_tile_scheduler *dealer) {
    int count = 0;
    for (int rank = 0; rank < cluster_rank_count(); rank++) {
        count += dealer->players[rank].has_worked;
        dealer->players[rank].has_worked = false;
    }
    return count;
}

void cluster_tile_scheduler_close(cluster_tile_scheduler *dealer) {
    dealer->admitted = dealer->all_threads = 0;
    for (int rank = CLUSTER_LEADER + 1; rank < cluster_rank_count(); rank++)
        for (int thread = 0; thread < dealer->players[rank].threads; thread++)
            cluster_send_copy(rank, CLUSTER_END_TILES, 0, NULL, 0);
}

// ---- A follower

typedef struct workshop {
    const oct_render_scene *stage;
    oct_tracer *tracer;
} workshop;

static void do_dealt_pieces(void *user, int seat, int worker) {
    (void)seat;
    const workshop *shop = user;
    cluster_message *message = cluster_receive();
    for (; message->subject == CLUSTER_WORK_ITEM; message = cluster_receive())
        cluster_send(CLUSTER_LEADER,
                     cluster_work_item_do(message, shop->stage, shop->tracer, worker));
    free(message);
}

void cluster_do_work_items(const oct_renderer *renderer, const oct_render_scene *stage) {
    workshop shop = {stage, create_tracer(renderer)};
    oct_workers_run(renderer->workers, oct_workers_count(renderer->workers), do_dealt_pieces,
                    &shop);
    oct_tracer_destroy(shop.tracer);
}

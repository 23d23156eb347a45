/* Encodes a film as MP4 or WebM with GStreamer. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-parallel.h"
#include "export/bm-film.h"

#include <glib/gi18n-lib.h>
#include <gst/app/gstappsrc.h>
#include <gst/video/video.h>

#define MAX_QUEUED_FRAMES 12
#define POLL_TIME (4 * GST_MSECOND)

#define SECONDS_BETWEEN_KEYFRAMES 5

/* All are set for speed at a fixed quality: a map is mostly still, and its type must stay sharp.
 * With faststart, an MP4 plays before it has been downloaded whole. */
#define VP9                                                                                        \
  "vp9enc deadline=1 cpu-used=8 lag-in-frames=0 row-mt=true threads=%u end-usage=vbr "             \
  "target-bitrate=%u min-quantizer=14 max-quantizer=24 static-threshold=1 keyframe-max-dist=%u ! " \
  "webmmux writing-app=Burstmap"
#define X264                                                                                       \
  "x264enc speed-preset=veryfast pass=qual quantizer=18 bitrate=100000 threads=%u "                \
  "key-int-max=%u ! video/x-h264,profile=high ! mp4mux faststart=true"
#define OPENH264                                                                                   \
  "openh264enc rate-control=off qp-min=18 qp-max=22 gop-size=%u ! h264parse ! "                    \
  "mp4mux faststart=true"

typedef struct
{
  BmJob *job;
  guint rate, n_pushed;
  GstVideoInfo info;
  GstElement *pipeline, *source;
  GstBus *bus;
  GstBufferPool *pool; /* fresh memory for each frame is slow */
} Encoder;

/* BT.709 at studio range, in 16-bit fixed point. GStreamer's own converter rounds so coarsely that
 * white paper turns yellow. */
static guint8
find_luma (guint32 pixel)
{
  return (11966 * (pixel >> 16 & 255) + 40254 * (pixel >> 8 & 255) + 4064 * (pixel & 255)
          + (33 << 15))
         >> 16;
}

/* Y for each of two by two pixels, and then their U and V. */
static void
convert_block (const guint32 pixels[4], guint8 yuv[6])
{
  int red = 0, green = 0, blue = 0;

  for (guint i = 0; i < 4; i++)
    {
      yuv[i] = find_luma (pixels[i]);
      red += pixels[i] >> 16 & 255;
      green += pixels[i] >> 8 & 255;
      blue += pixels[i] & 255;
    }
  yuv[4] = (-6596 * red - 22188 * green + 28784 * blue + (257 << 17)) >> 18;
  yuv[5] = (28784 * red - 26145 * green - 2639 * blue + (257 << 17)) >> 18;
}

/* The planes are padded to even sizes, so an odd last row or column can be repeated. */
static void
convert_rows (const GstVideoInfo *info, const guint32 *image, gsize row, guint8 *planes)
{
  gsize width = info->width;
  const guint32 *upper = image + row * width,
                *lower = row + 1 < (gsize) info->height ? upper + width : upper;
  guint8 *y0 = planes + row * info->stride[0], *y1 = y0 + info->stride[0];
  guint8 *u = planes + info->offset[1] + row / 2 * info->stride[1],
         *v = planes + info->offset[2] + row / 2 * info->stride[2];
  guint32 block[4] = { 0 };
  guint8 yuv[6];

  convert_block (block, yuv);
  for (gsize x = 0; x < width; x += 2)
    {
      gsize next = MIN (x + 1, width - 1);

      /* Most of a map is flat. */
      if (((upper[x] ^ block[0]) | (upper[next] ^ block[1]) | (lower[x] ^ block[2])
           | (lower[next] ^ block[3]))
          != 0)
        {
          memcpy (block, (guint32[]){ upper[x], upper[next], lower[x], lower[next] }, sizeof block);
          convert_block (block, yuv);
        }
      memcpy (y0 + x, yuv, 2);
      memcpy (y1 + x, yuv + 2, 2);
      u[x / 2] = yuv[4];
      v[x / 2] = yuv[5];
    }
}

static gpointer
convert_image (cairo_surface_t *image, gpointer data)
{
  Encoder *self = data;
  GstBuffer *picture = NULL;
  GstMapInfo map;

  gst_buffer_pool_acquire_buffer (self->pool, &picture, NULL);
  gst_buffer_map (picture, &map, GST_MAP_WRITE);
  for (int row = 0; row < self->info.height; row += 2)
    convert_rows (&self->info, (const guint32 *) cairo_image_surface_get_data (image), row,
                  map.data);
  gst_buffer_unmap (picture, &map);
  return picture;
}

/* Waits a moment for the pipeline, and fails if that has failed or the job is cancelled. */
static gboolean
wait_briefly (Encoder *self, gboolean *ended, GError **error)
{
  g_autoptr (GstMessage) message =
      gst_bus_timed_pop_filtered (self->bus, POLL_TIME, GST_MESSAGE_ERROR | GST_MESSAGE_EOS);
  g_autoptr (GError) failure = NULL;

  *ended = message != NULL;
  if (!message || GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS)
    return bm_job_check (self->job, error);
  gst_message_parse_error (message, &failure, NULL);
  g_set_error (error, BM_ERROR, BM_ERROR_FAILED, _ ("The film could not be written: %s"),
               failure->message);
  return FALSE;
}

static gboolean
encode_picture (gpointer picture, guint n_frames, gpointer data, GError **error)
{
  Encoder *self = data;
  GstAppSrc *source = GST_APP_SRC (self->source);
  gboolean ended;

  for (guint i = 0; i < n_frames; i++, self->n_pushed++)
    {
      GstBuffer *frame;

      /* A source that blocks by itself would never wake once the disk is full. */
      while (gst_app_src_get_current_level_buffers (source) >= MAX_QUEUED_FRAMES)
        if (!wait_briefly (self, &ended, error))
          return FALSE;
      frame = gst_buffer_copy (picture);
      /* The pool must not get the picture back while a frame shares its memory. */
      gst_buffer_add_parent_buffer_meta (frame, picture);
      GST_BUFFER_PTS (frame) = gst_util_uint64_scale (self->n_pushed, GST_SECOND, self->rate);
      GST_BUFFER_DURATION (frame) = GST_SECOND / self->rate;
      gst_app_src_push_buffer (source, frame);
    }
  return TRUE;
}

static const BmEncoderClass encoder_class = { convert_image, encode_picture,
                                              (GDestroyNotify) gst_buffer_unref };

/* A rank of none is how GStreamer lets a user switch an element off. */
static gboolean
has_element (const char *name)
{
  g_autoptr (GstElementFactory) factory = gst_element_factory_find (name);

  return factory && gst_plugin_feature_get_rank (GST_PLUGIN_FEATURE (factory)) > GST_RANK_NONE;
}

static char *
describe_encoder (const BmExport *export, guint rate, GError **error)
{
  guint n_threads = MIN (bm_parallel_get_threads (), 16),
        keyframes = SECONDS_BETWEEN_KEYFRAMES * rate;

  if (export->options->format == BM_EXPORT_WEBM)
    return g_strdup_printf (VP9, n_threads, MAX (export->size.width * export->size.height, 100000),
                            keyframes);
  if (has_element ("x264enc"))
    return g_strdup_printf (X264, n_threads, keyframes);
  if (has_element ("openh264enc"))
    return g_strdup_printf (OPENH264, keyframes);
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_FAILED,
      g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS)
          ? _ (
              "MP4 needs an H.264 encoder. Install the Flatpak extension org.freedesktop.Platform.codecs-extra, or export WebM.")
          : _ (
              "MP4 needs an H.264 encoder. Install the package gstreamer1.0-plugins-ugly (on Fedora, gstreamer1-plugin-openh264), or export WebM."));
  return NULL;
}

static gboolean
start_pipeline (Encoder *self, BmExport *export, GError **error)
{
  BmExportSize size = export->size;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GstCaps) caps = NULL;
  GstStructure *config;
  g_autofree char *encoder = NULL, *description = NULL;

  if (!gst_init_check (NULL, NULL, error)
      || !(encoder = describe_encoder (export, self->rate, error)))
    return FALSE;
  description =
      g_strdup_printf ("appsrc name=source format=time max-bytes=0 ! %s ! fdsink fd=%d sync=false",
                       encoder, bm_export_file_get_fd (export->file));
  g_debug ("Encoding with: %s", description);
  self->pipeline = gst_parse_launch_full (description, NULL, GST_PARSE_FLAG_FATAL_ERRORS, &failure);
  if (!self->pipeline)
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_FAILED,
          _ ("Video needs GStreamer’s “base” and “good” plugins (%s). Install them, or export a GIF."),
          failure->message);
      return FALSE;
    }
  gst_object_ref_sink (self->pipeline);

  gst_video_info_set_format (&self->info, GST_VIDEO_FORMAT_I420, size.width, size.height);
  gst_video_colorimetry_from_string (&self->info.colorimetry, GST_VIDEO_COLORIMETRY_BT709);
  self->info.fps_n = self->rate;
  caps = gst_video_info_to_caps (&self->info);
  self->pool = gst_buffer_pool_new ();
  config = gst_buffer_pool_get_config (self->pool);
  gst_buffer_pool_config_set_params (config, caps, self->info.size, 0, 0);
  gst_buffer_pool_set_config (self->pool, config);
  gst_buffer_pool_set_active (self->pool, TRUE);

  self->source = gst_bin_get_by_name (GST_BIN (self->pipeline), "source");
  self->bus = gst_element_get_bus (self->pipeline);
  gst_app_src_set_caps (GST_APP_SRC (self->source), caps);
  /* A failure comes through the bus. */
  gst_element_set_state (self->pipeline, GST_STATE_PLAYING);
  return TRUE;
}

gboolean
bm_write_video (BmExport *self, GError **error)
{
  g_auto (BmFilm) film = bm_film_plan (self->options, self->figure->scene.cube->n_steps);
  Encoder encoder = { .job = self->job, .rate = film.rate };
  gboolean ok, ended = FALSE;

  if (!start_pipeline (&encoder, self, error))
    return FALSE;
  ok = bm_film_shoot (&film, self, &encoder_class, &encoder, error);
  gst_app_src_end_of_stream (GST_APP_SRC (encoder.source));
  while (ok && !ended)
    ok = wait_briefly (&encoder, &ended, error);

  gst_element_set_state (encoder.pipeline, GST_STATE_NULL);
  gst_buffer_pool_set_active (encoder.pool, FALSE);
  gst_object_unref (encoder.pool);
  gst_object_unref (encoder.bus);
  gst_object_unref (encoder.source);
  gst_object_unref (encoder.pipeline);
  return ok;
}
